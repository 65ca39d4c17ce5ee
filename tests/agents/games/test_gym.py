import pytest

from tollens.errors import TollensError
from tollens.worlds.wumpus import BOOK_CAVE, random_cave

gymnasium = pytest.importorskip("gymnasium")


def make(**settings):
    return gymnasium.make("tollens.agents.gym:tollens/Wumpus-v1", **settings)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "settings", [{}, {"rules": "hcmus", "size": (6, 3), "render_mode": "ansi"}]
)
def test_gymnasiums_own_checks(settings):
    from gymnasium.utils.env_checker import check_env

    check_env(make(**settings).unwrapped)


def test_rewards_add_up_to_the_score():
    env = make(cave=BOOK_CAVE, render_mode="ansi")
    env.reset()
    steps = [env.step("flrgsc".index(letter)) for letter in "flffgllffrfc"]
    assert steps[3][0].tolist() == [1, 1, 1, 0, 0]
    assert sum(step[1] for step in steps) == 988
    assert [step[2] for step in steps] == [False] * 11 + [True]
    assert env.render().splitlines()[-1].split() == ["<", ".", "P", "."]
    with pytest.raises(TollensError, match="from 0 to 5"):
        env.step(-1)


def test_a_limit_truncates():
    env = make(rules="wsu")
    env.reset(seed=1)
    assert [env.step(1)[2:4] for _ in range(1000)][-2:] == [(False, False), (False, True)]


def test_a_seed_gives_the_generators_cave():
    seeded, fixed = make(render_mode="ansi"), make(cave=random_cave(seed=5), render_mode="ansi")
    seeded.reset(seed=5)
    fixed.reset()
    assert seeded.render() == fixed.render()


def test_one_number_is_the_side_of_a_square_cave():
    short, full = (make(size=size, render_mode="ansi") for size in (5, (5, 5)))
    short.reset(seed=1)
    full.reset(seed=1)
    assert short.render() == full.render()
    assert len(short.render().splitlines()) == 5
    assert random_cave(5) == random_cave([5, 5])


@pytest.mark.parametrize("size", ["5", "5x4", 4.5, (4,), (4, 4, 4), None, 0])
def test_a_bad_size_is_refused_at_once(size):
    with pytest.raises(TollensError, match=r"not a size|at least 1"):
        make(size=size)


def test_the_step_limit_is_registered_and_can_be_changed():
    assert make().spec.max_episode_steps == 2600
    env = make(max_episode_steps=3)
    env.reset(seed=1)
    assert [env.step(1)[3] for _ in range(3)] == [False, False, True]
