"""What is fuzzed. A reader may refuse its input with a TollensError, but raise nothing else.

What it accepts must survive being written and read again.
"""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from tollens import KnowledgeBase, TollensError
from tollens.agents.games.replay import Replay, record
from tollens.agents.games.replay_file import read_replay, write_replay
from tollens.agents.wumpus import Cautious
from tollens.courses.gradebook import OUR_FAULT, feedback, grade, gradebook_csv
from tollens.courses.link import linked_text
from tollens.courses.sheet import Sheet, parse_sheet, read_sheet
from tollens.courses.submissions import submissions_in
from tollens.files import read_text
from tollens.grammar import KBFile, Sentence, parse, read_dimacs, read_kb, to_cnf, write_kb
from tollens.grammar.formats.cost_files import costs_of, read_costs
from tollens.grammar.formats.dimacs import Dimacs
from tollens.grammar.spellings import TERMINALS
from tollens.kb.deduction import Derivation, Marking, mark
from tollens.kb.proofs import Proof
from tollens.worlds.pix import Board, read_board, read_picture, write_board
from tollens.worlds.wumpus import BOOK_CAVE, Cave, read_cave, read_caves, write_cave

WORDS = [
    *(spelling for spelling in TERMINALS if not spelling.isalpha() or spelling.islower()),
    *("_{1,2}", "₁", "\\text{", "\\alpha", "TELL\n", "\nASK\n", "p cnf ", "\n%\n", "é", "²", "٣"),
    *("for i in ", "let N = ", " if ", "..", "all(", "nand", '"', "^"),
    *("null", "[]", "{}", "-1", "1e999", "NaN", "2147483648", '"\\ud800"', "9" * 30),
]

DIMACS = [
    "c 1 x\np cnf 3 2\n1 -2 0\n3\n0\n%\n0\n",
    "c 1 Rain\nc 2$ P_1\nc ind 1 0\np cnf 7 2\np cnf 7 2\nx1 -2 3 4 5 6 7 0\n1 2 0\n",
    "c 2 B\np cnf 2 1\nc p show 1 2 0\nc p weight 1 2.5e-1 0\nc p weight -1 3/4 0\n1 2 0\n",
]

LAYOUTS = [
    "K \\/ L :PR\n K :AS\n L \\/ K :\\/I2\n--\n L :AS\n L \\/ K :\\/I5\nL \\/ K :\\/E1,2-3,5-6",
    "1. K > L\n2. ~L / ~K\n3. K  AIP\n4. L  1, 3, MP\n5. L . ~L  2, 4, Conj\n6. ~K  3, 5 IP",
    "| Step | Reason | Lines |\n|--|--|--|\n| 1 | **a & b** | Hypothesis |\n| 2 | b | Simp (1) |",
    "~(a | ~b) ≡ ~a & ~~b  by De Morgan's law\n≡ b & ~a  DN + Comm",
    "C1 = {P, Q}\nC2 = [~P]\nC3 = {~Q}\nC4 = {Q} from C1 and C2\nC5 = {} resolve 3 with 4",
]

_ROOT = Path(__file__).parent.parent
_SHEET = _ROOT / "examples" / "wumpus-sheet.toml"
_scratch = TemporaryDirectory(prefix="tollens-fuzz-")
_INPUT, _OUTPUT = Path(_scratch.name, "input"), Path(_scratch.name, "output.json")


@dataclass(frozen=True)
class Target:
    """A reader of files, a check of what it read, and good inputs to start from."""

    read: Callable[[Path], Any]
    check: Callable[[Any], None] | None
    seeds: Callable[[], list[bytes]]

    def run(self, data: bytes) -> bool:
        """Whether `data` was accepted."""
        _INPUT.write_bytes(data)
        try:
            value = self.read(_INPUT)
        except TollensError as error:
            str(error)  # which must not fail either
            return False
        if self.check:
            self.check(value)
        return True


def read_sentence(path: Path) -> tuple[str, Sentence]:
    text = read_text(path)
    return text, parse(text)


def check_sentence(read: tuple[str, Sentence]) -> None:
    text, sentence = read
    assert parse(text + " " * 500) == sentence  # Too long for the short cut.
    for printed in (str(sentence), sentence.unicode(), sentence.latex()):
        assert parse(printed) == sentence, (text, printed)
    assert to_cnf(text) == to_cnf(sentence)


def check_kb(contents: KBFile) -> None:
    if len(contents.statements) < 500:  # a DIMACS header alone can make 100,000
        write_kb(_OUTPUT, contents.statements)
        again = read_kb(_OUTPUT).statements
        assert [each.sentence for each in again] == [s.sentence for s in contents.statements]


def check_dimacs(formula: Dimacs) -> None:
    literals = formula.clauses.literals
    assert literals.count(0) == len(formula.clauses)
    assert not literals or literals[-1] == 0
    assert all(abs(literal) <= formula.variables for literal in literals)
    own = formula.variables - formula.helpers
    assert all(0 < variable <= own for variable in (*(formula.shown or ()), *formula.weights))


def check_caves(caves: dict[str, Cave]) -> None:
    for cave in caves.values():
        write_cave(_OUTPUT, cave)
        assert read_cave(_OUTPUT) == cave


def check_board(board: Board) -> None:
    write_board(_OUTPUT, board)
    assert read_board(_OUTPUT) == board


def check_proof(proof: Proof) -> None:
    with suppress(TollensError):
        proof.check()
        told = [source.sentence for source in proof.sources]
        assert KnowledgeBase(*told).ask(proof.query), "the checker accepted a false proof"
        assert str(proof)


def check_marking(marking: Marking) -> None:
    assert repr(marking)
    if marking.valid and marking.query is not None:
        assert KnowledgeBase(*marking.premises).ask(marking.query), "a false proof got full marks"


def check_derivation(derivation: Derivation) -> None:
    check_marking(derivation.mark())
    derivation.save(_OUTPUT)
    assert Derivation.load(_OUTPUT) == derivation


def check_replay(replay: Replay) -> None:
    write_replay(_OUTPUT, replay)
    assert read_replay(_OUTPUT).ending().score == replay.ending().score


def texts(*samples: str) -> Callable[[], list[bytes]]:
    return lambda: [sample.encode() for sample in samples]


def encoded_seeds() -> list[bytes]:
    data = "¬A\r\nB".encode("utf-16")
    return [data, b"\xacA", gzip.compress(data), bz2.compress(data), lzma.compress(data)]


def kb_seeds() -> list[bytes]:
    files = [_ROOT / "examples" / name for name in ("wumpus.kb", "horn.txt", "pigeons.cnf")]
    return [b"(a) p\n(b) q\n", b"Goal: q\n1. p; p => q", *map(Path.read_bytes, files)]


def cave_seeds() -> list[bytes]:
    write_cave(_OUTPUT, BOOK_CAVE)
    with tarfile.open(_INPUT, "w", format=tarfile.GNU_FORMAT) as archive:
        archive.add(_OUTPUT, "book")
    samples = texts(
        "4 4\n0 2\n1 2\n1\n2 0\n",
        "size 4\nwumpus 1 3\ngold 2 3\npit 3 1\n",
        "3\n-.W.G\n-.-.P\nA.-.-\n",
        "W G\nA P\n",
        "NEW 4\nW 1 3\nG 2 3\nP 3 1\nEND\n",
    )
    return [_OUTPUT.read_bytes(), _INPUT.read_bytes()[:2048], *samples()]


def proof_seeds() -> list[bytes]:
    KnowledgeBase("B <=> P | Q", "~B").prove("~P").save(_OUTPUT)
    return [_OUTPUT.read_bytes()]


def derivation_seeds() -> list[bytes]:
    KnowledgeBase("B <=> P | Q", "~B").derive("~P").save(_OUTPUT)
    return [_OUTPUT.read_bytes()]


def typed_proof_seeds() -> list[bytes]:
    kb = KnowledgeBase("P | Q", "P => R", "Q <=> R", "A&B&C | A&E&F | A&H&I | A&K&L | A&M&N")
    derivation = kb.derive("R", basic=True)
    laws = "Goal: ~Q\nR1: ~(P xor Q) & ~(Q | R) :PR\nR2: ~(P xor Q) & ~Q & ~R :DeM R1\n~Q :&E 2"
    return texts(derivation.text(), derivation.typed(), str(kb.prove("A")), laws, *LAYOUTS)()


def replay_seeds() -> list[bytes]:
    write_replay(_OUTPUT, record(Cautious))
    return [_OUTPUT.read_bytes()]


def check_sheet(sheet: Sheet) -> None:
    linked = parse_sheet(linked_text(sheet, practice=True), is_linked=True)
    for exercise, twin in zip(sheet.exercises, linked.exercises, strict=True):
        assert (exercise.name, exercise.task) == (twin.name, twin.task)
        if answer := exercise.solution().answer:
            assert twin.mark(answer).outcome in ("right", "undecided"), answer


@cache
def example_sheet() -> Sheet:
    return read_sheet(_SHEET)


def read_class(path: Path, suffix: str) -> None:
    """Marking never refuses a file, so one that earns nothing is counted as refused."""
    sheet = example_sheet()
    with submissions_in(str(path.replace(path.with_suffix(suffix)))) as submissions:
        students = [grade(sheet, each, 1) for each in submissions]
    for text in (gradebook_csv(sheet, students), *[feedback(sheet, each) for each in students]):
        assert b"\x1b" not in text.encode()
        assert OUR_FAULT not in text, text
    if not any(each.total for each in students):
        raise TollensError("no points")


def submission_seeds() -> list[bytes]:
    return [path.read_bytes() for path in sorted((_ROOT / "examples" / "handed-in").iterdir())]


def class_seeds() -> list[bytes]:
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for number, seed in enumerate(submission_seeds()):
            archive.writestr(f"é_{number}_assignsubmission_file_/answers.txt", seed)
    return [data.getvalue()]


TARGETS = {
    "text": Target(read_text, None, encoded_seeds),
    "sentence": Target(
        read_sentence,
        check_sentence,
        texts(
            "B1,1 <=> P[1,2] | P₂,₁ v ~x'",
            r"R1: $\neg{P_{1,2}} \land \mathit{a\_b} \to \top$.",
            "{A, ¬B} {B}",
            "exactly(1, A xor B, C <= D)",
        ),
    ),
    "kb": Target(read_kb, check_kb, kb_seeds),
    "rules": Target(
        read_kb,
        check_kb,
        texts(
            "let N = 3\nR: for r in 1..N if r != 2: exactly(1, Q[r,c-1]^r for c in 1..N)",
            'let S = {(a, 2), ("b c", 3)}; atmost(4, w*x for (x, w) in S, 3*~C)',
            "And(A nand 1, any(P(i) for i in {1..2} if not i in 0..abs(-1))), B ⊢ C",
        ),
    ),
    "course": Target(
        partial(read_kb, goal="last"),
        check_kb,
        texts("~a v b\na\nb", "~a b\na\nb", "1\n-A\n2\n-A OR B\n-B", "a\n---\nb"),
    ),
    "letters": Target(partial(read_kb, notation="letters"), check_kb, texts("pvq ≡ T ≡ p→q ⇒ r")),
    "algebra": Target(partial(read_kb, notation="algebra"), check_kb, texts("A'(B+x1)' = AB·0")),
    "dimacs": Target(read_dimacs, check_dimacs, texts(*DIMACS)),
    "named": Target(partial(read_kb, names=True), check_kb, texts(*DIMACS)),
    "costs": Target(
        lambda path: costs_of(read_costs(path), parse),
        None,
        texts("Roof = 900\n~A & B=-1/3 # x", 'name,cost\n"P1,2",1.5e2\n', '{"A": 1, "B": 2.5}'),
    ),
    "cave": Target(read_caves, check_caves, cave_seeds),
    "board": Target(
        read_board,
        check_board,
        texts(
            "4..\n.5.\n..1\n", "2 2\n4 -\n- 4\n", "4;\n;4\n", "[[4, null], [null, 4]]", "2x2:4b4"
        ),
    ),
    "picture": Target(read_picture, None, texts("#.#\n.#.\n")),
    "proof": Target(Proof.load, check_proof, proof_seeds),
    "derivation": Target(Derivation.load, check_derivation, derivation_seeds),
    "typed-proof": Target(lambda path: mark(read_text(path)), check_marking, typed_proof_seeds),
    "sheet": Target(read_sheet, check_sheet, lambda: [_SHEET.read_bytes()]),
    "submission": Target(partial(read_class, suffix=".txt"), None, submission_seeds),
    "class": Target(partial(read_class, suffix=".zip"), None, class_seeds),
    "replay": Target(read_replay, check_replay, replay_seeds),
}
