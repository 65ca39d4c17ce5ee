import multiprocessing
import os
import time
from contextlib import closing

import pytest

from tollens import LimitError, UndecidedError
from tollens.executors import workers


def square_or_die_once(task, is_unwanted):
    number, marker = task
    if number == 3 and not marker.exists():
        marker.touch()
        os._exit(1)
    return number * number


def die(task, is_unwanted):
    os._exit(1)


def run_until_unwanted(marker, is_unwanted):
    if marker is None:
        return "quick"
    marker.write_text("started")
    while not is_unwanted():
        time.sleep(0.01)
    marker.write_text("stopped")


def wait_for(marker, text):
    deadline = time.monotonic() + 60
    while not (marker.exists() and marker.read_text() == text):
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_lost_process_loses_no_task(tmp_path):
    tasks = [(number, tmp_path / "died") for number in range(8)]
    with workers(2, None) as local:
        found = list(local.deal(square_or_die_once, tasks, lambda: None))
    assert (tmp_path / "died").exists()
    assert sorted(found) == [(number, number * number) for number in range(8)]


def test_processes_that_always_die_give_no_answer():
    with workers(1, None) as local, pytest.raises(UndecidedError, match="keep dying"):
        list(local.deal(die, [1], lambda: None))


def test_closing_ends_the_processes(tmp_path):
    marker = tmp_path / "slow"
    with workers(2, None) as local:
        with closing(local.deal(run_until_unwanted, [marker, None], lambda: None)) as dealt:
            assert next(dealt) == (1, "quick")
            wait_for(marker, "started")
        assert not multiprocessing.active_children()


def test_a_cluster_stops_unwanted_tasks_and_survives_a_lost_worker(cluster, tmp_path):
    scheduler, _ = cluster
    marker = tmp_path / "slow"
    with workers(1, scheduler.scheduler_address) as remote:
        assert len(remote) == 2
        with closing(remote.deal(run_until_unwanted, [marker, None], lambda: None)) as dealt:
            assert next(dealt) == (1, "quick")
            wait_for(marker, "started")
        wait_for(marker, "stopped")
        tasks = [(number, tmp_path / "died") for number in range(8)]
        found = list(remote.deal(square_or_die_once, tasks, lambda: None))
    assert len(scheduler.scheduler.workers) == 1
    assert sorted(found) == [(number, number * number) for number in range(8)]


@pytest.mark.parametrize("jobs", [0, -1, 10_000])
def test_the_number_of_jobs_has_limits(jobs):
    with pytest.raises(LimitError, match="from 1 to"), workers(jobs, None):
        pass
