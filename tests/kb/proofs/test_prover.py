import copy
import csv
import json
import pickle
import random
from dataclasses import dataclass
from itertools import product

import networkx as nx
import pytest

from tests.kb.proofs.cases import (
    WIDE,
    book_kb,
    book_proof,
    chain_kb,
    pigeonhole,
    pigeonhole_proof,
    wide_kb,
)
from tollens import KnowledgeBase, TollensError, parse
from tollens.errors import LimitError, Place, UndecidedError
from tollens.grammar import read_kb
from tollens.kb.backends import CDCL
from tollens.kb.backends.protocol import Control, Scope
from tollens.kb.proofs import Proof, StepKind, prover, unfolding

every_prover = pytest.mark.parametrize("backend", [None, "cdcl", "resolution"])


def assert_sound_and_trimmed(proof, kb):
    assert proof.check(kb)
    used = {parent for step in proof.steps for parent in step.parents}
    assert used == set(range(1, len(proof.steps)))


@every_prover
def test_the_books_example(backend):
    proof = book_proof(backend)
    assert_sound_and_trimmed(proof, book_kb())
    assert len(proof.steps) == 5
    assert [set(step.clause) for step in proof.steps[:3]] == [
        {"B1,1", "~P1,2"},
        {"~B1,1"},
        {"P1,2"},
    ]
    assert [source.place for source in proof.sources] == [Place("book.kb", 1), Place("book.kb", 2)]
    assert not proof.vacuous


@every_prover
@pytest.mark.parametrize(
    ("told", "query", "length", "sources", "vacuous"),
    [
        ([], "True", 1, 0, False),
        ([], "P | ~P", 1, 0, False),
        (["A"], "(P => Q) & P => Q", 5, 0, False),
        (["A", "False"], "Q", 1, 1, True),
        (["A", "~A", "B | Q"], "Q", 3, 2, True),
        (["A | B", "~A | B", "A | ~B", "~A | ~B"], "False", 7, 4, True),
        (["A", "A"], "A", 3, 1, False),
    ],
)
def test_edge_cases(backend, told, query, length, sources, vacuous):
    kb = KnowledgeBase(*told)
    proof = kb.prove(query, backend=backend)
    assert_sound_and_trimmed(proof, kb)
    assert len(proof.steps) <= length + 2
    assert (len(proof.sources), proof.vacuous) == (sources, vacuous)


def random_sentence(chance, depth):
    if depth == 0:
        return chance.choice(["", "~"]) + chance.choice("ABCDE")
    operands = [random_sentence(chance, chance.randrange(depth)) for _ in range(3)]
    if chance.random() < 0.1:
        return f"exactly({chance.randrange(3)}, {', '.join(operands)})"
    return f"({operands[0]} {chance.choice(['&', '|', '|', '=>', '<=>', 'xor'])} {operands[1]})"


@every_prover
def test_random_queries_get_a_proof_exactly_when_entailed(backend):
    chance, proved = random.Random(5), 0
    models = [dict(zip("ABCDE", row, strict=True)) for row in product([False, True], repeat=5)]
    for _ in range(120):
        *told, dropped, query = (parse(random_sentence(chance, 3)) for _ in range(6))
        kb = KnowledgeBase(dropped, *told)
        kb.retract(dropped)
        if all(query.evaluate(m) for m in models if all(s.evaluate(m) for s in told)):
            assert_sound_and_trimmed(kb.prove(query, backend=backend), kb)
            proved += 1
        else:
            with pytest.raises(TollensError) as caught:
                kb.prove(query, backend=backend)
            assert caught.value.answer.verdict == "not-entailed"
    assert 20 < proved < 100


def test_helpers_are_named_after_their_sentence():
    kb = KnowledgeBase(WIDE)
    proof = kb.prove(WIDE.replace("Y", "X") + " | Z")
    assert_sound_and_trimmed(proof, kb)
    kb = wide_kb()
    proof = kb.prove(" & ".join(f"(Y0 | U{n} | V{n})" for n in range(12)))
    assert_sound_and_trimmed(proof, kb)
    owners = {
        (step.kind, literal.strip("~").split(".")[0])
        for step in proof.steps
        for literal in step.clause
        if "@" in literal and not step.parents
    }
    assert owners == {(StepKind.PREMISE, "@1"), (StepKind.NEGATED_QUERY, "@q")}


def test_the_default_is_repeatable_and_never_longer_than_cdcl():
    chance, shorter = random.Random(2), 0
    for _ in range(15):
        clauses = [
            " | ".join(chance.choice(["", "~"]) + f"X{v}" for v in chance.sample(range(8), 3))
            for _ in range(70)
        ]
        kb = KnowledgeBase(*clauses)
        if kb.ask("X0"):
            picked, learnt = kb.prove("X0"), kb.prove("X0", backend="cdcl")
            assert picked == kb.prove("X0")
            assert len(picked.steps) <= len(learnt.steps)
            shorter += len(picked.steps) < len(learnt.steps)
    assert shorter


def test_the_default_proves_what_saturation_cannot():
    kb = KnowledgeBase(*pigeonhole(6))
    proof = kb.prove("False")
    assert proof.backend == "cdcl"
    assert_sound_and_trimmed(proof, kb)


def test_a_long_chain_needs_no_recursion():
    kb = chain_kb(3000)
    proof = kb.prove("A3000")
    assert len(proof.steps) == 2 * 3002 - 1
    assert proof.check(kb)


def test_assumptions_are_premises_and_the_proof_outlives_them():
    kb = KnowledgeBase("P => Q")
    with kb.assuming("P"):
        proof = kb.prove("Q", backend="resolution")
        assert proof.check(kb)
    kb.tell(WIDE)
    assert proof.check()
    assert len(proof.search) >= 5
    with pytest.raises(TollensError, match="not told P"):
        proof.check(kb)


def test_the_graph_runs_from_parent_to_resolvent():
    proof = pigeonhole_proof(3)
    graph = proof.graph
    assert nx.is_directed_acyclic_graph(graph)
    assert [node for node in graph if not graph.out_degree(node)] == [len(proof.steps)]
    for step in proof.steps:
        assert set(graph.predecessors(step.id)) == set(step.parents)
        assert graph.nodes[step.id]["clause"] == step.clause
        assert all(graph.edges[parent, step.id]["pivot"] == step.pivot for parent in step.parents)


def test_the_proof_is_cut_from_the_search():
    proof = KnowledgeBase(*pigeonhole(3)).prove("False", backend="resolution")
    search, last = proof.search, len(proof.steps)
    assert len(search) > last
    assert nx.utils.graphs_equal(search.subgraph(nx.ancestors(search, last) | {last}), proof.graph)
    assert {node for node, used in search.nodes(data="in_proof") if used} == set(proof.graph)
    for node, fields in search.nodes(data=True):
        if fields["pivot"]:
            given = {x for parent in search.pred[node] for x in search.nodes[parent]["clause"]}
            assert set(fields["clause"]) == given - {fields["pivot"], "~" + fields["pivot"]}
    assert book_proof("cdcl").search is None


@every_prover
def test_proofs_are_values(backend):
    proof = book_proof(backend)
    assert pickle.loads(pickle.dumps(proof)) == copy.deepcopy(proof) == proof
    assert hash(proof) == hash(book_proof(backend))
    assert proof.steps[-2:] == list(proof.steps)[-2:]
    assert repr(proof) == "<Proof of ~P1,2 in 5 steps>"
    assert "from ~B1,1  (book.kb, line 2)" in str(proof)


@pytest.mark.parametrize("backend", ["dpll", "tt", "walksat"])
def test_a_backend_without_proofs_says_so(backend):
    with pytest.raises(TollensError, match=f"'{backend}' backend gives no resolution proof"):
        book_proof(backend)


@dataclass(frozen=True)
class Outsider:
    reports: bool
    name = "outsider"
    scope = Scope.WHOLE

    def solve(self, clauses, query, control):
        return CDCL().solve(clauses, query, control if self.reports else Control())


def test_another_backend_proves_if_it_reports_its_steps():
    assert book_proof(Outsider(reports=True)).check()
    with pytest.raises(TollensError, match="'outsider' backend gives no resolution proof"):
        book_proof(Outsider(reports=False))


@every_prover
def test_a_timeout_is_undecided(backend):
    with pytest.raises(UndecidedError, match="timeout"):
        KnowledgeBase(*pigeonhole(11)).prove("False", backend=backend, timeout=0.02)


@pytest.mark.parametrize(
    ("module", "limit"),
    [(prover, "MAX_STEPS"), (unfolding, "MAX_LITERALS"), (unfolding, "MAX_RECORDED")],
)
def test_limits_refuse_and_leave_the_kb_usable(monkeypatch, module, limit):
    kb = KnowledgeBase(*pigeonhole(4))
    with monkeypatch.context() as patch:
        patch.setattr(module, limit, 50)
        with pytest.raises(LimitError, match=r"50.*DRAT"):
            kb.prove("False")
    assert kb.prove("False").check(kb)


@every_prover
def test_shared_entailment_cases(shared_data, backend):
    lines = (shared_data / "entailment.jsonl").read_text(encoding="utf-8").splitlines()
    cases = [case for case in map(json.loads, lines) if case["verdict"] == "entailed"]
    assert cases
    for case in cases:
        kb = KnowledgeBase(*case["tell"])
        assert_sound_and_trimmed(kb.prove(case["ask"], backend=backend), kb)


@every_prover
def test_shared_course_files(shared_data, backend):
    with (shared_data / "tellask" / "expected.tsv").open(encoding="utf-8") as table:
        names = [r["file"] for r in csv.DictReader(table, delimiter="\t") if r["answer"] == "YES"]
    assert names
    for name in names:
        contents = read_kb(shared_data / "tellask" / name)
        kb = KnowledgeBase(*contents.statements)
        assert_sound_and_trimmed(kb.prove(contents.query, backend=backend), kb)


@pytest.mark.filterwarnings("ignore::tollens.errors.TollensWarning")
@pytest.mark.parametrize(
    "family", ["aim", "bf", "dubois", "hole6", "jnh", "pret", "ssa", "uuf50", "uuf75", "uuf100"]
)
def test_shared_unsatisfiable_files(shared_data, family):
    with (shared_data / "dimacs" / "expected.tsv").open(encoding="utf-8") as table:
        names = [
            r["file"] for r in csv.DictReader(table, delimiter="\t") if r["verdict"] == "UNSAT"
        ]
    kbs = [KnowledgeBase.load(shared_data / "dimacs" / n) for n in names if n.startswith(family)]
    assert kbs
    for kb in kbs:
        assert_sound_and_trimmed(kb.prove("False"), kb)


@pytest.mark.parametrize(
    ("told", "query"),
    [
        ([" | ".join(f"A{n}" for n in range(500)), *(f"~A{n}" for n in range(1, 500))], "A0"),
        (["~" * 1000 + "A"], "(" * 1000 + "A" + ")" * 1000),
        ([" <=> ".join(f"A{n}" for n in range(41)), *(f"A{n}" for n in range(40))], "A40"),
        ([f"atmost(3, {', '.join(f'A{n}' for n in range(40))})", "A1 & A20 & A39"], "~A7"),
    ],
    ids=["wide", "deep", "iff", "counting"],
)
def test_sentences_that_break_other_libraries(told, query, tmp_path):
    kb = KnowledgeBase(*told)
    kb.prove(query).save(tmp_path / "proof.json")
    assert Proof.load(tmp_path / "proof.json").check(kb)
