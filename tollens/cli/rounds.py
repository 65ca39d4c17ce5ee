"""What `tollens prove` prints and saves of a whole search: the textbook's, or one with no proof."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import suppress

from tollens.cli.output import can_show_unicode, print_json, report
from tollens.cli.progress import progress_line
from tollens.cli.searching import MOST_RESOLVENTS, limited_for
from tollens.cli.styled import print_lines
from tollens.errors import UndecidedError
from tollens.export.formats import CAPACITY
from tollens.kb.answer import Verdict
from tollens.kb.backends import Backend, get_backend
from tollens.kb.proofs import Proof, document, saving
from tollens.kb.searches import Search
from tollens.kb.searches.recording import SearchTooLarge
from tollens.questions.time_limit import TimeLimit
from tollens.views.answer import answer_json, answer_lines
from tollens.views.rounds import round_lines

TEXTBOOK = "resolution:textbook=true"
PROOFS_ONLY = (".json", ".tex")


def show_rounds(
    search: Search,
    proof: Proof | None,
    files: list[str],
    *,
    bare: bool,
    as_json: bool,
    abridged: bool,
) -> None:
    """The answer comes first, since the search may be too large to draw."""
    _print_rounds(search, proof, as_json=as_json, abridged=abridged)
    _save_rounds(search, proof, files, bare=bare)


def _print_rounds(search: Search, proof: Proof | None, *, as_json: bool, abridged: bool) -> None:
    answer = search.answer
    assert answer is not None
    if as_json and proof is not None:
        sys.stdout.writelines(document.pieces(proof, search.steps))
    elif as_json:
        print_json(answer_json(answer) | {"steps": None, "search": search.steps})
    elif answer.verdict is not Verdict.UNKNOWN:
        print_lines(round_lines(search, unicode=can_show_unicode(), abridged=abridged))
        if not answer or answer.vacuous:
            print(*answer_lines(answer), sep="\n")
    if answer.verdict is Verdict.UNKNOWN:
        raise UndecidedError(str(answer.reason))


def _save_rounds(search: Search, proof: Proof | None, files: list[str], *, bare: bool) -> None:
    for file in sorted(files, key=lambda file: saving.suffix_of(file) not in PROOFS_ONLY):
        if saving.suffix_of(file) not in PROOFS_ONLY:
            search.save(file, bare=bare)
        elif proof is not None:
            proof.save(file)
        else:
            report("note", f"there is no proof, so {file} was not written")


def proof_with_search(
    prove: Callable[..., Proof], engine: Backend | None, files: list[str], timeout: float | None
) -> Proof:
    """Resolution's proof, with its search. If that is too large to draw, any proof, without one."""
    limited = engine and limited_for(files, engine)
    limit = TimeLimit(timeout)
    try:
        with progress_line() as progress:
            return prove(limited, timeout, progress=progress)
    except UndecidedError:
        if limited is engine or limit.left == 0:
            raise
    report(
        "note",
        f"the search is too large to draw: resolution kept {MOST_RESOLVENTS:,} clauses without an "
        "answer. The picture is of a proof alone, as without --full",
    )
    with progress_line() as progress:
        return prove(None, limit.left, progress=progress)


def draw_saturated(
    search_by: Callable[[str | Backend], Search],
    backend: str | None,
    files: list[str],
    *,
    bare: bool,
) -> None:
    """Only the textbook's search saturates, so it is drawn if it fits and no backend was named."""
    if backend is None:
        search = search_by(f"{TEXTBOOK},max_clauses={max(CAPACITY.values())}")
        if search.answer is not None and search.answer.verdict is Verdict.NOT_ENTAILED:
            with suppress(SearchTooLarge):
                return _save_rounds(search, None, files, bare=bare)
        report("note", "the saturated set is too large to draw, so this is the tuned search")
    tuned = limited_for(files, get_backend(backend or "resolution"))
    return _save_rounds(search_by(tuned), None, files, bare=bare)
