"""The choices that say how text is read, where courses and books disagree."""

from __future__ import annotations

from typing import NamedTuple

from tollens.errors import TollensError

_CHOICES = {
    "caret": ("and", "xor"),
    "plus": ("or", "xor"),
    "notation": ("standard", "letters", "algebra"),
    "goal": ("last",),
}


class Reading(NamedTuple):
    """What `^` and `+` mean, and the notation. With no notation named, doubts are reported."""

    caret: str | None = None
    plus: str | None = None
    notation: str | None = None

    @property
    def signs(self) -> dict[str, str]:
        """The terminals that `^` and `+` stand for."""
        plus = self.plus or ("or" if self.notation == "algebra" else None)
        meanings = {"^": self.caret, "+": plus}
        return {sign: f"_{meaning.upper()}" for sign, meaning in meanings.items() if meaning}

    @property
    def has_one_letter_names(self) -> bool:
        return self.notation in ("letters", "algebra")


DEFAULT = Reading()


def check_choices(**chosen: str | None) -> None:
    """Refuse a value that its option does not have."""
    for option, value in chosen.items():
        if value is not None and value not in _CHOICES[option]:
            allowed = " or ".join(map(repr, _CHOICES[option]))
            raise TollensError(f"{option} is {allowed}, not {value!r}")


def reading_of(caret: str | None, plus: str | None, notation: str | None) -> Reading:
    if caret is None and plus is None and notation is None:
        return DEFAULT
    check_choices(caret=caret, plus=plus, notation=notation)
    return Reading(caret, plus, notation)
