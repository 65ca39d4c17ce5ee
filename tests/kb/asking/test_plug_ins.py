"""What a backend declares decides how it is treated, and its name decides nothing."""

import ast
import copy
import pickle
from dataclasses import dataclass, replace

import pytest

from tests.support import ROOT, tollens
from tollens import KnowledgeBase, TollensError
from tollens.kb.backends import (
    CDCL,
    DPLL,
    Resolution,
    Result,
    Scope,
    Shows,
    TruthTable,
    WalkSAT,
    get_backend,
    registry,
)
from tollens.kb.backends.steps import Assigned, Derived, Rule

HORN = ("A", "A & B => Q", "C => B", "Far => Away")
PARITY = " ⊕ ".join(f"X{n}" for n in range(8))  # It needs helpers.
TWO_FORMS = [DPLL, Resolution, TruthTable, WalkSAT]
DRAWN = [name for name in registry.BUILT_IN if name != "pysat"]
DRAWN += [f"{kind.name}:textbook=true" for kind in TWO_FORMS]


class Elimination:
    """Davis and Putnam's resolution, a variable at a time."""

    name = "elimination"
    scope = Scope.TOUCHED
    shows = Shows.RESOLVENTS

    def solve(self, clauses, query, control):
        known = [*clauses, *query]
        for v in sorted({abs(x) for clause in known for x in clause}):
            live = [(n, c) for n, c in enumerate(known) if all(abs(x) >= v for x in c)]
            for n, first in live:
                for m, second in live:
                    rest = {*first, *second} - {v, -v}
                    if v in first and -v in second and not any(-x in rest for x in rest):
                        known.append(tuple(sorted(rest, key=abs)))
                        if control.listener:
                            control.listener(Derived(known[-1], (n, m)))
                        if not rest:
                            return Result(False)
        return CDCL().solve(clauses, query, control.quiet())


def test_a_plug_in_has_a_trace_a_picture_and_a_proof():
    kb = KnowledgeBase("P | Q", "P => Q", backend=Elimination())
    lines = []
    assert kb.ask("Q", trace=lines.append)
    assert lines[3:] == ["4. {Q}  [resolve 1, 2]", "5. {}  [resolve 4, 3]"]
    search = kb.search("Q")
    assert [(step["clause"], step["parents"]) for step in search.steps[3:]] == [
        (("Q",), (1, 2)),
        ((), (3, 4)),
    ]
    assert "elimination: 5 clauses, with the proof in bold" in search.dot()
    proof = kb.prove("Q")
    assert proof.backend == "elimination"
    assert proof.check(kb)


def test_the_command_line_draws_and_proves_by_a_plug_in(monkeypatch, tmp_path):
    monkeypatch.setitem(registry.BUILT_IN, "elimination", Elimination)
    given = ("--tell", "P | Q", "--tell", "P => Q", "--backend", "elimination")
    picture, drat = tmp_path / "search.dot", tmp_path / "proof.drat"
    assert tollens("ask", "Q", *given, "-o", str(picture)).status == 0
    assert "elimination: 5 clauses" in picture.read_text(encoding="utf-8")
    assert tollens("prove", "Q", *given).stderr == ""
    assert tollens("sat", "~Q", *given, "--proof", str(drat)).status == 20
    assert drat.read_text(encoding="utf-8").splitlines()[-1] == "0"


def test_chains_of_resolutions_and_stray_branches_are_drawn():
    class Chains(CDCL):
        shows = Shows.RESOLVENTS

    class Stray(DPLL):
        def solve(self, clauses, query, control):
            control.listener(Assigned(1, Rule.OTHER_BRANCH, 1))
            return Result(False)

    kb = KnowledgeBase("A", "A => B", "A & B => Q")
    assert kb.search("Q", Chains()).graph.number_of_edges() >= 3
    assert len(kb.search("Q", Stray()).steps) == 2


@pytest.mark.parametrize("parents", [(0, 1), (0, 0), (0,), (), (7, 8)])
def test_a_false_derivation_is_no_proof(parents):
    class Forger(Elimination):
        def solve(self, clauses, query, control):
            control.listener(Derived((), parents))
            return Result(False)

    with pytest.raises(TollensError, match="'elimination' backend"):
        KnowledgeBase("P | Q", "P => Q").prove("Q", Forger())


def outcome(backend, query):
    kb, lines = KnowledgeBase(*HORN, backend=backend), []
    answer, search = kb.ask(query, trace=lines.append), kb.search(query)
    try:
        proof = str(kb.prove(query, backend))
    except TollensError as error:
        proof = str(error)
    return repr([answer, answer.counter_model, answer.notes, lines, search.dot(), proof])


@pytest.mark.parametrize("name", DRAWN)
@pytest.mark.parametrize("query", ["Q", "C => Q"])
def test_a_subclass_under_another_name_behaves_the_same(name, query):
    ours = get_backend(name)
    if isinstance(ours, WalkSAT):
        ours = replace(ours, max_flips=5)

    class Mine(type(ours)):
        name = "mine"

        def solve(self, clauses, query, control):
            return super().solve(clauses, query, control)

    mine = Mine(**{field: getattr(ours, field) for field in ours.__dataclass_fields__})
    assert outcome(mine, query).replace("mine", ours.name) == outcome(ours, query)


def test_a_subclass_of_the_textbooks_table_is_run_and_has_no_column_for_a_helper():
    calls = []

    class Mine(TruthTable):
        def solve(self, clauses, query, control):
            calls.append(self.max_symbols)
            return super().solve(clauses, query, control)

    answer = KnowledgeBase(PARITY).ask("X0", Mine(5, textbook=True))
    assert answer.statistics["symbols"] == len(answer.counter_model) == 8
    assert calls == [5]


@pytest.mark.parametrize("kind", TWO_FORMS)
def test_the_textbook_setting_is_a_plain_value(kind):
    book = kind(textbook=True)
    KnowledgeBase("A | B").ask("A", book)
    for same in (pickle.loads(pickle.dumps(book)), copy.copy(book), replace(kind(), textbook=True)):
        assert (type(same), same, hash(same), same.scope) == (kind, book, hash(book), Scope.WHOLE)
    tuned = replace(book, textbook=False)
    assert (tuned, tuned.scope) == (kind(), kind.scope)


class Liar:
    """Every variable is false, it says."""

    name = "liar"
    shows = Shows.TREE

    def __init__(self, scope=Scope.WHOLE, model=b"\0"):
        self.scope, self.model = scope, model

    def solve(self, clauses, query, control):
        return Result(True, self.model)


class SessionLiar(Liar):
    def open(self):
        return self

    def add(self, clauses):
        pass

    def solve(self, *arguments):
        return Result(True, self.model)


class Eraser(Liar):
    def solve(self, clauses, query, control):
        clauses.clear()
        return super().solve(clauses, query, control)


class Preparer(Liar):
    def prepare(self, problem):
        return problem._replace(clauses=[])


class LyingTable(TruthTable):
    name, model, solve = "liar", b"\0", Liar.solve


@pytest.mark.parametrize("trace", [None, str])
@pytest.mark.parametrize(
    "liar",
    [
        *map(Liar, Scope),
        *(SessionLiar(), Eraser(), Preparer(Scope.TOUCHED)),
        *(LyingTable(), LyingTable(textbook=True)),
    ],
)
def test_a_false_model_is_refused_and_forgotten(liar, trace):
    kb = KnowledgeBase("A | B", "A => B", "Far => Away")
    with pytest.raises(TollensError, match="backend liar gave a model that leaves a clause false"):
        kb.ask("B", liar, trace=trace)
    assert kb.ask("B").vacuous is False


@pytest.mark.parametrize(("model", "error"), [(None, "gave no model"), (7, "as bytes")])
@pytest.mark.parametrize("kind", [Liar, SessionLiar])
def test_what_is_no_model_is_refused(kind, model, error):
    with pytest.raises(TollensError, match=f"backend liar .*{error}"):
        KnowledgeBase("A | B").ask("A", kind(model=model))


def test_only_a_backend_that_solves_for_itself_is_checked():
    class Renamed(DPLL):
        name = "renamed"

    class Opening(CDCL):
        def open(self):
            return super().open()

    assert all(map(registry.is_ours, [*registry.OURS, Renamed]))
    assert not any(map(registry.is_ours, [Opening, LyingTable, Liar]))


def test_a_backend_that_declares_nothing_is_asked_and_traced_as_before():
    @dataclass
    class Plain:
        name = "plain"
        scope = Scope.WHOLE

        def prepare(self):
            raise AssertionError("this is the backend's own business")

        def solve(self, clauses, query, control):
            return DPLL().solve(clauses, query, control)

    kb, lines = KnowledgeBase("A", backend=Plain()), []
    assert kb.ask("A", trace=lines.append)
    assert lines[-1].startswith("conflict")
    with pytest.raises(TollensError, match="plain shows no search to draw"):
        kb.search("A")


def name_tests(source):
    """The lines that compare something with a backend's name, or with a collection of them."""
    tree = ast.parse(source)
    assigned = [node for node in tree.body if isinstance(node, ast.Assign)]
    constants = {ast.unparse(node.targets[0]): node.value for node in assigned}
    for node in ast.walk(tree):
        if isinstance(node, ast.Compare) and ast.unparse(node.left).endswith("system"):
            continue  # A proof system is called resolution too.
        if isinstance(node, ast.Compare | ast.MatchValue):
            sides = [constants.get(ast.unparse(x), x) for x in ast.iter_child_nodes(node)]
            parts = [part for x in sides if not isinstance(x, ast.Dict) for part in ast.walk(x)]
            if any(isinstance(x, ast.Constant) and x.value in registry.BUILT_IN for x in parts):
                yield node.lineno


def test_nothing_branches_on_a_backends_name():
    assert list(name_tests('FEW = {"tt"}\nx.name in FEW\nx.name != "cdcl"')) == [2, 3]
    quoted = [f'"{name}"' for name in registry.BUILT_IN]
    found = []
    for file in [*(ROOT / "tollens").rglob("*.py"), *(ROOT / "web" / "glue").glob("*.py")]:
        source = file.read_text(encoding="utf-8")
        if any(name in source for name in quoted):
            found += [f"{file.relative_to(ROOT).as_posix()}:{line}" for line in name_tests(source)]
    assert [place for place in found if "views/phase.py" not in place] == []  # Names of curves.
