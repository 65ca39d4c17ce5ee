"""Random calls from tasks and threads, on a KB and its views, cut short at random points."""

import asyncio
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import count
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import assignments, holds
from tollens import KnowledgeBase, Symbol, parse
from tollens.kb import store

pytestmark = [
    pytest.mark.filterwarnings("ignore::tollens.TollensWarning"),
    pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning"),
]

NAMES = ["A", "B", "C", "D", "E"]
ROWS = list(assignments(NAMES))
FORMS = ["{0}", "~{0}", "{0} | {1}", "{0} => {1} | {2}", "{0} xor {1}", "atmost(1, {0}, {1}, {2})"]
FORMS += ["atmost(4, 3*{0}, 2*{1}, {2}, {3}, ~{4})", "exactly(2, {0}, {1}, {2}, {3}, {4})"]
FORMS += ["({0} & {1} | {2} & {3} | ~{0} & {4}) xor ({1} & {2} | {3} & {4} | ~{1} & ~{4})"]


def interrupted(point, call):
    """Whether `call` reached that point, where it gets Ctrl-C.

    The points are where Python looks for signals: as a function starts, and after a call to C.
    """
    points, before = count(), sys.getprofile()

    def profile(frame, event, _):
        is_ours = frame.f_globals.get("__name__", "").startswith(("tollens", "contextlib"))
        if event in ("call", "c_return") and is_ours and next(points) == point:
            raise KeyboardInterrupt

    try:
        sys.setprofile(profile)
        call()
    except KeyboardInterrupt:
        return True
    finally:
        sys.setprofile(before)
    return False


def sentence(random):
    return parse(random.choice(FORMS).format(*random.sample(NAMES, 5)), notation="standard")


def questions(view, held, query):
    """Checks of each kind of question against brute force."""
    names = {name for each in held for name in each.symbols()}
    rows = [row for row in ROWS if all(holds(each, row) for each in held)]

    def ask(**options):
        answer = view.ask(query, **options)
        assert bool(answer) == all(holds(query, row) for row in rows)
        assert answer.vacuous == (not rows)
        return answer

    def counter_model():
        if not (answer := ask()):
            model = answer.counter_model
            assert set(model) == names.union(query.symbols())
            assert all(holds(each, model) for each in (*held, ~query))

    def model():
        found = view.model()
        assert view.is_consistent() == bool(rows) == (found is not None)
        assert found is None or (set(found) == names and all(holds(s, found) for s in held))

    def counted():
        assert view.count_models() << (len(NAMES) - len(names)) == len(rows)

    def forced():
        if rows:
            same = {n: rows[0][n] for n in names if len({row[n] for row in rows}) == 1}
            assert view.forced() == same

    def listed():
        assert (list(view), len(view), set(view.symbols)) == (held, len(held), names)

    others = [partial(ask, backend="dpll"), partial(ask, timeout=60)]
    return [counter_model, model, counted, forced, listed, *others]


class Actor:
    """A task or a thread that runs what it is handed, and the blocks that it is in."""

    def __init__(self, pool=None):
        self.pool, self.blocks, self.jobs = pool, [], asyncio.Queue()
        self.task = None if pool else asyncio.create_task(self.serve())

    async def serve(self):
        while True:
            call, is_sent, done = await self.jobs.get()
            try:
                done.set_result(await asyncio.to_thread(call) if is_sent else call())
            except Exception as error:
                done.set_exception(error)

    async def run(self, call, is_sent=False):
        if self.pool:
            return await asyncio.wrap_future(self.pool.submit(call))
        done = asyncio.get_running_loop().create_future()
        self.jobs.put_nowait((call, is_sent, done))
        return await done


async def play(random, pools):
    kb, told, answers = KnowledgeBase(), [], []
    views, actors = [(kb, [])], [Actor(), Actor(), *map(Actor, pools)]
    for _ in range(60):
        actor, new, step = random.choice(actors), sentence(random), random.random()
        view, extra = random.choice(views)
        assumed = [each for _, each in actor.blocks]
        point = int(random.expovariate(1 / 60)) if random.random() < 0.4 else -1
        if step < 0.25:
            after, change = [*told, new], partial(kb.tell, new)
            if told and random.random() < len(told) / 4:
                if (new := random.choice(told)) in assumed:
                    continue
                after, change = told.copy(), partial(kb.retract, new)
                del after[len(told) - 1 - told[::-1].index(new)]
            was_cut = await actor.run(partial(interrupted, point, change))
            assert list(kb) == after or (was_cut and list(kb) == told)
            told = list(kb)
        elif step < 0.32:
            views.append((view.given(new), [*extra, new]))
        elif step < 0.45 and actor.blocks:
            await actor.run(partial(actor.blocks.pop()[0].__exit__, None, None, None))
        elif step < 0.45:
            actor.blocks.append((kb.assuming(new), new))
            await actor.run(actor.blocks[-1][0].__enter__)
        else:
            brief = [sentence(random) for _ in range(random.randrange(2))]
            held = told + assumed + brief + extra
            check = random.choice(questions(view, held, new))
            check = kb.assuming(*brief)(check) if brief else check
            await actor.run(partial(interrupted, point, check), random.random() < 0.3)
            answers.append((view.ask(new), [*told, *extra, ~new]))
    for answer, true in answers:  # These are named only now, after any renumbering.
        assert answer or all(holds(each, answer.counter_model) for each in true)


@settings(max_examples=20, deadline=None)
@given(st.integers(0, 2**32), st.sampled_from([0, 3, 256]), st.sampled_from([0, 100]))
def test_any_calls_by_tasks_and_threads_with_interrupts(seed, spare, few):
    for check in questions(KnowledgeBase("A | B"), [parse("A | B")], Symbol("A")):
        check()  # No import is to be interrupted.
    with pytest.MonkeyPatch.context() as patch, ThreadPoolExecutor(1) as one:
        patch.setattr(store.symbols, "SPARE_VARIABLES", spare)
        patch.setattr(store.symbols, "MENTIONS_A_SPARE", 1000)
        patch.setattr(store.sessions, "FEW_ENTRIES", few)
        patch.setattr(store.sessions, "WAITING_CLAUSES", spare)
        with ThreadPoolExecutor(1) as other:
            asyncio.run(play(Random(seed), [one, other]))


def test_ctrl_c_anywhere_in_a_block_leaves_no_assumption_and_no_lock(monkeypatch):
    monkeypatch.setattr(store.symbols, "SPARE_VARIABLES", 0)
    monkeypatch.setattr(store.symbols, "MENTIONS_A_SPARE", 1000)

    def block(kb, kept):
        kept.append(kb.assuming("A"))  # As a traceback would keep it.
        with kept[0]:
            kb.given("C").ask("B", timeout=60)

    with ThreadPoolExecutor(1) as pool:
        for point in count():
            kb, kept = KnowledgeBase("Gone", "A => B"), []
            kb.retract("Gone")
            was_cut = interrupted(point, partial(block, kb, kept))
            assert pool.submit(kb.truth, "B", timeout=5).result() == "undetermined"
            assert (kb.truth("B"), len(kb), kb.symbols) == ("undetermined", 1, ("A", "B"))
            if not was_cut:
                break
    assert point > 50


def test_threads_that_really_run_together_each_see_their_own():
    told = [parse("A | B | C"), parse("D => E")]
    kb, interval = KnowledgeBase(told), sys.getswitchinterval()

    def work(seed):
        random = Random(seed)
        for _ in range(40):
            assumed, extra = sentence(random), sentence(random)
            checks = questions(kb.given(extra), [*told, assumed, extra], sentence(random))
            point = random.randrange(400)
            with kb.assuming(assumed):
                interrupted(point, random.choice(checks))

    for check in questions(kb, told, Symbol("A")):
        check()
    try:
        sys.setswitchinterval(1e-5)
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(work, range(4)))
    finally:
        sys.setswitchinterval(interval)
    assert list(kb) == told
