"""DRAT, the proof format of the SAT competitions, for checkers other than ours.

A line lists the literals of a derived clause and ends in 0. A line that starts with `d` deletes a
clause. The last line is the empty clause.
"""

from __future__ import annotations

from os import PathLike

from tollens.files import write_atomically
from tollens.kb.backends.steps import Deleted, Derived, Step


class DratWriter:
    """A listener that keeps what `cdcl` or `resolution` derives and deletes."""

    def __init__(self) -> None:
        self._lines = bytearray()
        self._refuted = False

    def __call__(self, step: Step) -> None:
        if self._refuted:
            return
        if isinstance(step, Derived):
            self._refuted = not step.clause
            self._write(b"", step.clause)
        # Checkers disagree on what deleting a unit means, and keeping a clause is always sound.
        elif isinstance(step, Deleted) and len(step.clause) > 1:
            self._write(b"d ", step.clause)

    def _write(self, prefix: bytes, clause: tuple[int, ...]) -> None:
        self._lines += prefix + b"%d " * len(clause) % clause + b"0\n"

    def save(self, path: str | PathLike[str]) -> None:
        """Write the refutation. Call this only once the search has answered unsatisfiable."""
        # Engines derive nothing when the formula itself holds the empty clause.
        self(Derived((), ()))
        write_atomically(path, bytes(self._lines))
