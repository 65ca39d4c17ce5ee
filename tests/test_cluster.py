"""One real scheduler on the loopback, which has no Tollens, with workers that come and go."""

import json
import time
from contextlib import contextmanager
from itertools import combinations

import pytest

from tests.support import dask_worker, dimacs, python_with, tollens
from tollens import TollensError, UndecidedError, cluster
from tollens.executors import workers
from tollens.kb.cubes import satisfying

distributed = pytest.importorskip("distributed")

NO_TOLLENS = "sys.modules['tollens'] = None"
OTHER_TOLLENS = "import tollens.cluster; tollens.cluster.edition = str"


def wait_until(holds):
    deadline = time.monotonic() + 120
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    file = tmp_path_factory.mktemp("dask") / "scheduler.json"
    options = ["--host=127.0.0.1", "--port=0", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    program = "distributed.cli.dask_scheduler"
    scheduler = python_with(NO_TOLLENS, program, *options, f"--scheduler-file={file}")
    try:
        wait_until(lambda: file.exists() and file.read_text().endswith("}"))
        address = json.loads(file.read_text())["address"]
        with distributed.Client(address, set_as_default=False) as connected:
            yield connected
    finally:
        scheduler.kill()
        scheduler.wait()


@contextmanager
def worker(client, folder, prelude="pass"):
    process = dask_worker(client.scheduler.address, folder, prelude)
    try:
        wait_until(client.nthreads)
        yield process
    finally:
        process.kill()
        process.wait()
        wait_until(lambda: not client.nthreads())


def sleep(seconds, is_unwanted):
    time.sleep(seconds)


def hold_back(engine, clauses, query, control):
    wait_until(lambda: control.expired({"conflicts": 0}))


def test_sat_and_count_and_the_loss_of_the_last_worker(client, tmp_path, monkeypatch):
    address, holes = client.scheduler.address, 7
    pigeons = [range(p * holes + 1, (p + 1) * holes + 1) for p in range(holes + 1)]
    apart = [(-a, -b) for hole in zip(*pigeons, strict=True) for a, b in combinations(hole, 2)]
    # The usual search is held back, so that the verdict must come from the cluster.
    monkeypatch.setattr(satisfying.CDCL, "solve", hold_back)
    monkeypatch.setattr(satisfying, "CUBES_PER_WORKER", 4)
    with worker(client, tmp_path) as process:
        run = tollens("sat", "-", "--dask", address, "--json", stdin=dimacs(pigeons + apart))
        assert run.status == 20
        assert run.json["statistics"]["refuted"] == run.json["statistics"]["cubes"] > 0
        monkeypatch.undo()
        monkeypatch.setattr(cluster, "RESTART_SECONDS", 0)
        (tmp_path / "fit.cnf").write_text(dimacs(pigeons[1:] + apart))
        run = tollens("count", "--kb", tmp_path / "fit.cnf", "--dask", address)
        assert run.stdout.startswith("5040 models")
        assert (run.status, run.stderr) == (0, "")
        with pytest.raises(UndecidedError, match="last worker"), workers(1, address) as remote:
            list(remote.deal(sleep, [60], process.kill))


@pytest.mark.filterwarnings("ignore:the cluster has no workers yet")
def test_a_worker_without_tollens_is_named_and_survives(client, tmp_path):
    address = client.scheduler.address
    with (
        workers(1, address) as remote,
        worker(client, tmp_path, NO_TOLLENS) as process,
    ):
        run = tollens("wumpus", "bench", "--games", 2, "--dask", address)
        assert run.status == 2
        assert f"{next(iter(client.nthreads()))}, Tollens is not installed" in run.stderr
        with pytest.raises(ImportError, match="not installed"):  # It came after the check.
            list(remote.deal(sleep, [0], lambda: None))
        assert process.poll() is None


def test_a_worker_with_another_version_is_named(client, tmp_path):
    with (
        worker(client, tmp_path, OTHER_TOLLENS),
        pytest.raises(TollensError, match=r"worker at tcp://.*another version"),
        workers(1, client.scheduler.address),
    ):
        pass
