import asyncio
import copy
import pickle
import weakref
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, combinations

import pytest

from tollens import KnowledgeBase, Or, Symbol, TollensError, View, parse


def texts(kb):
    return [str(each) for each in kb]


def test_a_view_has_every_question_and_no_way_to_change_the_kb():
    public = {name for name in dir(KnowledgeBase) if not name.startswith("_")}
    assert public - set(dir(View)) == {"tell", "retract", "assuming", "copy", "load"}
    kb = KnowledgeBase("Towbar => Diesel", "Sport => ~Diesel")
    mine = kb.given("Towbar")
    assert mine.prove("~Sport").check(mine)
    assert mine.explain("Diesel") == [parse("Towbar => Diesel"), Symbol("Towbar")]
    assert mine.best({"Diesel": 3}).cost == 3
    assert mine.most_probable({"Diesel": 1})["Towbar"]
    assert list(mine.given("Sport").repairs(["Sport"])) == [[Symbol("Sport")]]
    assert (mine.count_models(), kb.count_models()) == (1, 4)
    assert ("Towbar" in mine, "Towbar" in kb) == (True, False)
    assert repr(mine) == "<View: 2 told, 1 given, backend cdcl>"


def test_a_view_follows_its_kb():
    kb = KnowledgeBase("A => B")
    mine = kb.given("A")
    kb.tell("B => C", "let N = 2", "C => P[N]")
    kb.backend = "dpll"
    assert (bool(mine.ask("P[N]")), mine.ask("B").backend) == (True, "dpll")
    kb.retract("A => B")
    assert not mine.ask("C")
    with pytest.raises(TollensError, match="not told"):
        kb.retract("A")


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda view: pickle.loads(pickle.dumps(view))])
def test_a_copy_of_a_view_stands_alone(clone):
    kb = KnowledgeBase("A => B")
    other = clone(kb.given("A"))
    kb.retract("A => B")
    assert other.ask("B")


def test_a_name_that_another_view_used_is_unknown_here():
    kb = KnowledgeBase("Rain")
    assert kb.given("Secret").ask("Secret")
    with pytest.warns(match="never seen Secrets$"):
        kb.probability("Secrets")
    assert kb.symbols == ("Rain",)


def test_a_question_from_within_another_disturbs_neither():
    kb = KnowledgeBase("A => B", "B => C", backend="dpll")
    seen = []
    answer = kb.given("A").ask("C", trace=lambda _: seen.append(kb.truth("C")))
    assert (bool(answer), set(seen)) == (True, {"undetermined"})
    with pytest.raises(TollensError, match="middle of a question"):
        kb.given("A").ask("C", trace=lambda _: kb.tell("D"))
    with kb.assuming("A"):
        kb.tell(name + "2" for name in "ABD" if kb.ask(name))
    assert texts(kb)[2:] == ["A2", "B2"]


def test_tasks_keep_their_assumptions_to_themselves_and_their_helpers():
    kb = KnowledgeBase("Towbar => Diesel", "Sport => ~Diesel")

    async def choose(pick):
        with kb.assuming(pick):
            await asyncio.sleep(0)
            return kb.truth("Diesel"), await asyncio.to_thread(kb.truth, "Diesel")

    async def later():
        return kb.truth("Diesel")

    async def main():
        with kb.assuming("Towbar"):
            outliving = asyncio.create_task(later())
        return await asyncio.gather(choose("Towbar"), choose("Sport"), outliving)

    assert asyncio.run(main()) == [("true", "true"), ("false", "false"), "undetermined"]


def test_a_block_keeps_no_other_thread_waiting_and_no_other_kb_sees_it():
    kb, other = KnowledgeBase(), KnowledgeBase()
    with kb.assuming("A") as same, ThreadPoolExecutor(1) as pool:
        assert not pool.submit(kb.ask, "A").result(10)
        assert (same is kb, bool(kb.copy().ask("A")), bool(other.ask("A"))) == (True, True, False)


def test_a_retraction_in_a_block_undoes_the_latest_of_tell_and_assumption():
    kb = KnowledgeBase("A")
    with kb.assuming("A", "B", "Mine: C"):
        kb.tell("B")
        kb.retract("A", "B", "Mine")
        assert texts(kb) == ["A", "B"]
    assert texts(kb) == ["A"]


def test_a_block_that_has_ended_keeps_no_kb_alive():
    with KnowledgeBase().assuming("A") as kb:
        store = weakref.ref(kb._store)
    del kb
    assert store() is None


def test_a_block_is_entered_once():
    block = KnowledgeBase().assuming("A")
    with block:
        pass
    with pytest.raises(TollensError, match="of its own"), block:
        pass


@pytest.mark.parametrize("over", [None, [f"X{i}" for i in range(20)]])
@pytest.mark.parametrize("budget", ["True", "atmost(6, 3*X1, 2*X2, X3, X4, X6)"])
def test_forced_reads_a_kept_circuit(over, budget, monkeypatch):
    rules = [f"X{i} | X{i + 1} | H" for i in range(19)] + ["X0 => X5 | H", "X0 => X5 | ~H"]
    kb = KnowledgeBase(budget, rules, "X0 => ~X7 | H", "X0 => ~X7 | ~H")
    kb.count_models(over)
    monkeypatch.setattr("tollens.kb.sat.backbone.Oracle", None)
    assert kb.given("X0").forced(over=over) == {"X0": True, "X5": True, "X7": False}


def test_forced_over_some_symbols():
    kb = KnowledgeBase("A | B", "A | ~B", "~C", "D")
    assert list(kb.forced(over=["C", Symbol("A"), "B"]).items()) == [("C", False), ("A", True)]
    assert kb.forced(over=[]) == {}
    with pytest.warns(match="never seen Dd"):
        assert kb.forced(over="Dd") == {}


def pigeons(holes):
    """Clauses with no model, which take the solver more than one slice to refute."""
    rows = [[Symbol(f"P{bird},{hole}") for hole in range(holes)] for bird in range(holes + 1)]
    pairs = chain.from_iterable(combinations(column, 2) for column in zip(*rows, strict=True))
    return [*map(Or, rows), *[~one | ~other for one, other in pairs]]


@pytest.mark.parametrize("options", [{}, {"timeout": 60}])
def test_a_question_from_progress_leaves_the_solver_to_the_first(options):
    kb = KnowledgeBase([Symbol("A") | clause for clause in pigeons(11)])
    seen = []

    def ask_too(statistics):
        if len(seen) == 2:
            raise InterruptedError
        seen.append(kb.ask("~A", **options).verdict)

    with pytest.raises(InterruptedError):  # It must not take the other's model for its own.
        kb.ask("A", progress=ask_too)
    assert seen == ["not-entailed"] * 2


def test_no_change_is_made_from_within_a_question():
    kb = KnowledgeBase("A | B", backend="dpll")
    for change in (lambda _: kb.tell("A"), lambda _: kb.retract("A | B")):
        with pytest.raises(TollensError, match="middle of a question"):
            kb.ask("A", trace=change)
    assert texts(kb) == ["A | B"]


def test_a_question_from_within_another_sees_the_latest_tell():
    kb, seen = KnowledgeBase("A | B", backend="dpll"), {}
    for told in ("C", "D"):
        kb.tell(told)
        kb.ask("A", trace=lambda _, told=told: seen.update({told: bool(kb.ask(told))}))
    assert seen == {"C": True, "D": True}


def test_a_decorated_coroutine_holds_its_assumptions_while_it_runs():
    kb = KnowledgeBase("A => B")

    @kb.assuming("A")
    async def follows():
        await asyncio.sleep(0)
        return kb.ask("B")

    assert asyncio.run(follows())
    assert not kb.ask("B")
