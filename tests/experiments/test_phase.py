import pytest

from tollens import LimitError, TollensError, TollensWarning, UndecidedError
from tollens.agents.phase import Cost, Point, crossing, phase_transition


def test_the_chance_crosses_one_half_where_the_cost_peaks():
    points = phase_transition(50, [2, 3.5, 4.1, 4.6, 6, 8], trials=60)
    assert (points[0].chance, points[-1].chance) == (1, 0)
    assert 4.1 < crossing(points) < 4.6
    assert max(points, key=lambda point: point.dpll.steps).ratio in (4.1, 4.6)
    assert points[0].walksat.steps < points[2].walksat.steps
    assert points[-1].walksat is points[-1].dpll_satisfiable is None
    assert not any(point.walksat_gave_up for point in points)


def test_dpll_is_the_textbooks_unless_the_tuned_one_is_asked_for():
    [book], [tuned] = (phase_transition(50, [4.4], 30, textbook=each) for each in (None, False))
    assert (book.textbook, tuned.textbook) == (True, False)
    assert book.satisfiable == tuned.satisfiable
    assert 1500 < book.dpll.steps < 6000  # The book says a few thousand.
    assert tuned.dpll.steps < book.dpll.steps / 2


def test_a_sentence_too_hard_for_the_textbook_is_not_counted_as_unsatisfiable():
    too_deep = {"symbols": 4000, "ratios": [1.5], "trials": 1}
    with pytest.raises(LimitError, match="textbook=False"):
        phase_transition(**too_deep, textbook=True)
    with pytest.warns(TollensWarning, match="the tuned DPLL starts again"):
        [point] = phase_transition(**too_deep)
    assert (point.satisfiable, point.textbook) == (1, False)


def test_a_point_depends_on_the_seed_and_not_on_other_ratios():
    def steps(ratios, seed):
        point = phase_transition(30, ratios, trials=9, seed=seed)[-1]
        return point.satisfiable, point.dpll.steps, point.walksat.steps

    assert steps([4], 1) == steps([2, 4, 3, 4.001], 1) != steps([4], 2)


def test_a_walk_given_up_is_not_a_cheap_one():
    [point] = phase_transition(50, [3], trials=5, max_flips=1)
    assert (point.satisfiable, point.walksat_gave_up, point.walksat) == (5, 5, None)


def test_the_crossing_is_interpolated():
    def point(clauses, satisfiable):
        return Point(10, clauses, 10, satisfiable, Cost(1, 1), None, None, 0)

    assert crossing([point(30, 10), point(40, 6), point(50, 2)]) == pytest.approx(4.25)
    assert crossing([point(30, 10), point(40, 6)]) is None


def test_a_timeout_is_not_counted_as_unsatisfiable():
    with pytest.raises(UndecidedError):
        phase_transition(1000, [4.3], trials=1, timeout=0.05)


@pytest.mark.parametrize("ratio", [-1, float("nan"), float("inf")])
def test_a_bad_ratio_is_refused(ratio):
    with pytest.raises(TollensError, match="ratio"):
        phase_transition(ratios=[ratio])
