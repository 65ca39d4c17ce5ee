import _thread
import csv
import statistics
import time
from pathlib import Path

import pytest

from tollens.agents import Hybrid, RandomCaves, play, tournament
from tollens.errors import TollensError
from tollens.worlds.wumpus import Cave, random_cave

ENTRANTS = Path(__file__).with_name("entrants.py")
CALM, BREEZY = Cave(2, 2), Cave(2, 2, pits={(2, 1)})


@pytest.mark.parametrize(
    ("agent", "failure"),
    [
        ("Raiser", "raised ZeroDivisionError at entrants.py, line"),
        ("Quitter", "raised SystemExit"),
        ("Exiter", "ended its process with status 7"),
        ("Hanger", "hung: no action within 1 s"),
        ("Babbler", "'jump' is not an action"),
        ("Asker", "raised EOFError"),
    ],
)
def test_a_faulty_agent_loses_that_game_only(agent, failure):
    caves = [CALM, BREEZY, *[CALM] * 10]
    timeout = 1 if agent == "Hanger" else 60
    report = tournament({"it": f"{ENTRANTS}:{agent}"}, caves, timeout=timeout)
    assert [game.score for game in report.records["it"]] == [-1, -1000, *[-1] * 10]
    assert failure in report.records["it"][1].failure
    assert report.standings()[0].failures == 1


def test_an_agent_that_never_leaves_is_stopped():
    (standing,) = tournament([f"{ENTRANTS}:Stayer"], [BREEZY, CALM]).standings()
    assert (standing.limits, standing.failures, standing.mean) == (1, 0, (-1400 - 1) / 2)


def test_the_figures_are_those_of_games_played_one_by_one(tmp_path):
    class Local:  # as in a notebook: no other process can import it
        def act(self, percept):
            return "climb"

    seen = []
    agents = {"hybrid": "hybrid", "=local": Local}
    report = tournament(agents, RandomCaves(40), seed=3, progress=lambda *pair: seen.append(pair))
    games = [play(Hybrid, random_cave(seed=3 * 10**9 + index)) for index in range(40)]
    scores = [game.score for game in games]
    standing, (difference,) = report.standings()[0], report.differences()
    assert standing.mean == pytest.approx(statistics.mean(scores))
    assert standing.stderr == pytest.approx(statistics.stdev(scores) / 40**0.5)
    assert standing.gold_rate == [game.outcome for game in games].count("gold") / 40
    assert standing.death_rate == [game.outcome for game in games].count("died") / 40
    assert (difference.mean - 1, difference.stderr) == pytest.approx(
        (standing.mean, standing.stderr)
    )
    assert seen == [(played, 80) for played in range(81)]
    report.save(tmp_path / "games.csv")
    rows = list(csv.DictReader((tmp_path / "games.csv").read_text().splitlines()))
    assert [int(row["score"]) for row in rows[::2]] == scores
    assert rows[1]["agent"] == "'=local"


def test_jobs_change_nothing_even_for_an_agent_that_draws_on_global_randomness():
    def records(**settings):
        return tournament([f"{ENTRANTS}:Wanderer"], RandomCaves(90), **settings).records

    assert records(jobs=1) == records(jobs=3) != records(seed=1)


@pytest.mark.parametrize(
    ("agent", "settings", "message"),
    [
        (f"{ENTRANTS}:Nobody", {}, "no class 'Nobody'"),
        ("hybrid", {"backend": "magic"}, "magic"),
        ("hybrid", {"caves": RandomCaves(5, generator="maze")}, "no generator"),
        ("hybrid", {"caves": []}, "from 1 to"),
        ("hybrid", {"jobs": 0}, "jobs"),
        ("hybrid", {"timeout": float("nan")}, "timeout"),
    ],
)
def test_the_callers_mistakes_stop_the_tournament(agent, settings, message):
    with pytest.raises(TollensError, match=message):
        tournament([agent], **settings)


def test_a_file_that_ends_the_process_as_it_loads(tmp_path):
    (tmp_path / "bomb.py").write_text("import os; os._exit(3)")
    with pytest.raises(TollensError, match=r"while loading.*status 3"):
        tournament([f"{tmp_path}/bomb.py:Agent"])


def test_a_cluster_that_loses_a_worker_gives_the_same_results(cluster):
    scheduler, workers = cluster
    killed_at = []

    def kill_one(played, total):
        if played and not killed_at:
            workers[0].kill()
            killed_at.append(played)

    caves = RandomCaves(160)
    slow, address = {"it": f"{ENTRANTS}:SlowWanderer"}, scheduler.scheduler_address
    report = tournament(slow, caves, dask=address, progress=kill_one)
    assert 0 < killed_at[0] < 160
    assert len(scheduler.scheduler.workers) == 1
    assert report.records == tournament({"it": f"{ENTRANTS}:Wanderer"}, caves).records
    crashed = tournament([f"{ENTRANTS}:Exiter"], [BREEZY, CALM], dask=address)
    assert crashed.standings()[0].failures == 1


def test_an_interrupt_that_wakes_no_wait_still_stops_it():
    """`interrupt_main` only sets a flag, as Ctrl-C does on Windows."""

    class Slow:
        def act(self, percept):
            time.sleep(0.05)
            return "climb"

    counts = []

    def interrupt_after_three(played, total):
        counts.append(played)
        if played == 3:
            _thread.interrupt_main()

    with pytest.raises(KeyboardInterrupt):
        tournament([Slow], RandomCaves(games=800), progress=interrupt_after_three)
    assert max(counts) < 100  # A batch has 200 games.
