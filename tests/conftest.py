import os
import shutil
import signal
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.support import ROOT, dask_worker
from tollens import compiled

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
compiled.stopwatch.patience = float("inf")  # Or it would warn in whichever test crossed it.

# A shell's background job starts with Ctrl-C ignored, and some tests press it.
if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_sessionstart():
    """Refuse to test an extension that hides an edit to its source."""
    for built in (ROOT / "tollens").rglob(f"*{EXTENSION_SUFFIXES[-1]}"):
        if built.name.startswith("_cython_support."):
            continue
        sources = [built.with_name(built.name.partition(".")[0] + end) for end in (".py", ".pxd")]
        if not all(source.exists() for source in sources):
            pytest.exit(f"{built} has lost its source: run `make clean`", 1)
        if any(source.stat().st_mtime > built.stat().st_mtime + 1 for source in sources):
            pytest.exit(f"{built} is older than its source: run `make build`", 1)
    if os.environ.get("CI") and not compiled.INTERPRETED and compiled.mode() != "compiled":
        pytest.exit("the engines did not compile", 1)


def pytest_report_header():
    return f"tollens: {compiled.PACKAGE}, engines {compiled.mode()}"


@pytest.fixture(scope="session")
def shared_data():
    """The folder of public files with known answers, which is not part of the project."""
    folder = Path(os.environ.get("TOLLENS_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("the public test data is neither at ../shared/data nor at TOLLENS_DATA")
    return folder


@pytest.fixture(scope="module")
def browser():
    names = (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, (shutil.which(name) for name in names if name)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on PATH or in CHROMIUM")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """An offline page in headless Chromium. A script error fails the test."""
    context = browser.new_context(offline=True)
    tab = context.new_page()
    errors = []
    tab.on("pageerror", lambda error: errors.append(error))
    yield tab
    context.close()
    assert not errors


@pytest.fixture
def cluster(tmp_path):
    """A real scheduler on this machine's loopback, and the processes of its two workers."""
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "protocol": "tcp"}
    with distributed.LocalCluster(n_workers=0, scheduler_port=0, **local) as scheduler:
        workers = [dask_worker(scheduler.scheduler_address, tmp_path) for _ in range(2)]
        try:
            scheduler.wait_for_workers(2, timeout=120)
            yield scheduler, workers
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
