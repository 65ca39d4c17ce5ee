"""What the graph of each kind of search says is true of the search."""

import json
from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import holds, sentences
from tests.kb.backends.oracle import clause_lists, has_model
from tests.kb.proofs.cases import BOOK, pigeonhole
from tollens import KnowledgeBase, TollensError
from tollens.kb.backends import CDCL
from tollens.worlds.random_cnf import random_cnf

HORN = ("P => Q", "L & M => P", "B & L => M", "A & P => L", "A & B => L", "A", "B")


def kb_of(clauses):
    def literal(number):
        return f"{'~' * (number < 0)}X{abs(number)}"

    return KnowledgeBase(*(" | ".join(map(literal, clause)) or "False" for clause in clauses))


def negation(literal):
    return literal[1:] if literal.startswith("~") else f"~{literal}"


@pytest.mark.parametrize("backend", ["resolution", "resolution:textbook=true"])
@settings(max_examples=40)
@given(clauses=clause_lists(4, 8))
def test_each_resolvent_follows_from_parents_of_earlier_rounds(backend, clauses):
    search = kb_of(clauses).search("X1", backend)
    steps = {step["id"]: step for step in search.steps}
    assert bool(search.answer) is not has_model([*clauses, (-1,)])
    for step in filter(lambda step: step["parents"], search.steps):
        pivot, parents = step["pivot"], [steps[number] for number in step["parents"]]
        first, second = (set(parent["clause"]) for parent in parents)
        assert set(step["clause"]) in [
            a - {pivot} | b - {f"~{pivot}"}
            for a, b in [(first, second), (second, first)]
            if pivot in a and f"~{pivot}" in b
        ]
        assert step["round"] == 1 + max(parent["round"] for parent in parents)
        assert not any(parent["tautology"] for parent in parents)
    for empty in [number for number, step in steps.items() if not step["clause"]][:1]:
        proof = nx.ancestors(search.graph, empty) | {empty}
        assert proof == {number for number, step in steps.items() if step["in_proof"]}


@pytest.mark.parametrize("backend", ["dpll", "dpll:textbook=true"])
@pytest.mark.parametrize("seed", range(8))
def test_dplls_tree_has_a_node_a_call_and_true_leaves(backend, seed):
    clauses = random_cnf(10, 42, 3, seed)
    search = kb_of(clauses).search("False", backend)
    tree = search.graph
    assert nx.is_arborescence(tree)
    assert len(tree) == search.answer.statistics["calls"]
    for number, node in tree.nodes(data=True):
        rules = [rule for *_, rule in tree.out_edges(number, data="rule")]
        model = {tree.nodes[each]["literal"] for each in nx.shortest_path(tree, 1, number)}
        if node["outcome"] == "conflict":
            assert set(map(negation, node["false_clause"])) <= model
        elif node["outcome"] == "model":
            assert all(model & {f"{'~' * (x < 0)}X{abs(x)}" for x in c} for c in clauses)
        else:
            allowed = ["pure symbol"], ["unit clause"], ["decision"], ["decision", "other branch"]
            assert rules in allowed


def test_the_table_is_drawn_by_the_textbooks_recursion():
    search = KnowledgeBase("P | Q").search("P", "tt")
    leaves = [(s["literal"], s["kb"], s["query"]) for s in search.steps if s["outcome"]]
    assert leaves == [("Q", True, True), ("~Q", True, True), ("Q", True, False)]
    assert search.answer.counter_model == {"P": False, "Q": True}


@pytest.mark.parametrize("seed", range(4))
def test_the_cut_of_each_conflict_gives_the_clause_that_was_learnt(seed):
    lines = []
    kb = kb_of(random_cnf(30, 135, 3, seed))
    search = kb.search("False", CDCL(restart_interval=3, reduce_interval=5), trace=lines.append)
    learnt = [b for a, b in pairwise(lines) if "conflict:" in a]
    assert search.conflicts == len(learnt) > 3
    for number, line in enumerate(learnt, 1):
        graph = search.at_conflict(number).graph
        nodes, conflict = graph.nodes, graph.nodes[len(graph)]
        assert nx.is_directed_acyclic_graph(graph)
        assert "{" + ", ".join(conflict["learnt"]) + "}" in line
        for each in graph:
            if nodes[each]["level"] and nodes[each]["reason"]:
                causes = {negation(nodes[cause]["literal"]) for cause in graph.pred[each]}
                assert causes == set(nodes[each]["reason"]) - {nodes[each]["literal"]}
        if conflict["level"]:
            crossing = {
                tail
                for tail, head in graph.edges
                if nodes[head]["conflict_side"] > nodes[tail]["conflict_side"]
                and nodes[tail]["level"]
            }
            assert {negation(nodes[n]["literal"]) for n in crossing} == set(conflict["learnt"])
            assert sum(nodes[each]["uip"] for each in crossing) == 1


def test_a_conflict_that_never_came_is_refused():
    search = KnowledgeBase("A", "A => B").search("C")
    assert {"A", "B", "~C"} == {step["literal"] for step in search.steps}
    with pytest.raises(TollensError, match="no conflict 1 to draw: the search met 0 conflicts"):
        search.at_conflict(1)
    with pytest.raises(TollensError, match="only cdcl"):
        KnowledgeBase("A").search("A", "dpll").at_conflict(1)


@pytest.mark.parametrize("backend", ["forward", "forward:textbook=true"])
def test_forward_chaining_fires_the_cycle_too(backend):
    search = KnowledgeBase(*HORN).search("Q", backend)
    assert [s["symbol"] for s in search.steps if s["kind"] == "or"] == list("ABLMPQ")
    rules = {step["rule"]: step["fired"] for step in search.steps if step["kind"] == "and"}
    assert rules == {"A ∧ B ⇒ L": True, "B ∧ L ⇒ M": True, "L ∧ M ⇒ P": True, "A ∧ P ⇒ L": True}
    assert search.graph.number_of_edges() == 13


def test_backward_chaining_shows_what_it_sought_in_vain():
    search = KnowledgeBase("A & B => C", "A", "D", "D => E").search("C", "backward")
    symbols = {s["symbol"]: (s["sought"], s["inferred"]) for s in search.steps if "symbol" in s}
    idle = None, None
    assert symbols == {"C": (1, None), "A": (2, 1), "B": (3, None), "D": idle, "E": idle}


@pytest.mark.parametrize(
    "backend",
    ["cdcl", "dpll", "resolution", "tt", "walksat:max_flips=9,restarts=1", "forward", "backward"],
)
@pytest.mark.parametrize(
    ("told", "query"),
    [
        ((), "True"),
        ((), "False"),
        (("False",), "A"),
        (("A", "~A"), "B"),
        (("A", "~A", "B => C"), "C"),
        (("A", "A"), "A"),
        (HORN, "Q & M"),
        (HORN, "~Z"),
        (HORN, "Z => Q"),
    ],
)
def test_the_smallest_cases_have_a_graph_and_the_answer_of_ask(backend, told, query):
    kb = KnowledgeBase(*told)
    search = kb.search(query, backend)
    assert search.answer.verdict is kb.ask(query, backend).verdict
    assert [step["id"] for step in json.loads(json.dumps(search.steps))] == list(search.graph)
    assert search.dot().count('id="step-') == len(search.graph)


@settings(max_examples=40)
@given(st.lists(sentences(), max_size=3), sentences(), st.booleans())
def test_the_textbooks_answers_are_right_on_any_sentences(told, query, with_helpers):
    kb = KnowledgeBase("Gone | C", *told)
    kb.retract("Gone | C")
    if with_helpers:
        kb.tell("A xor B xor C xor D xor E xor F xor G xor H")
    for backend in ("tt", "dpll", "resolution")[: 3 - with_helpers]:
        answer = kb.ask(query, f"{backend}:textbook=true")
        assert answer.verdict is kb.ask(query).verdict
        if (model := answer.counter_model) is not None:
            assert all(holds(sentence, model) for sentence in kb)
            assert not holds(query, model)


def test_a_textbook_proof_is_the_bold_part_of_its_search():
    for kb, query in [(KnowledgeBase(*BOOK), "~P1,2"), (KnowledgeBase(*pigeonhole(2)), "False")]:
        proof = kb.prove(query, "resolution:textbook=true")
        steps = kb.search(query, "resolution:textbook=true").steps
        bold = {frozenset(step["clause"]) for step in steps if step["in_proof"]}
        assert proof.check(kb)
        assert {frozenset(step.clause) for step in proof.steps} == bold
        whole = {frozenset(clause) for _, clause in proof.search.nodes(data="clause")}
        assert whole == {frozenset(step["clause"]) for step in steps}
