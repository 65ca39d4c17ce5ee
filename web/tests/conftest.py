import pytest

from tests.conftest import browser  # noqa: F401
from web.tests.visiting import Visit, hosted


@pytest.fixture(scope="module")
def shared_visit(browser):  # noqa: F811
    """Python takes seconds to start, so a module's tests share a tab, and each opens a new link."""
    with hosted() as address:
        visit = Visit(browser, address, permissions=["clipboard-read", "clipboard-write"])
        yield visit
        visit.context.close()


@pytest.fixture
def visit(shared_visit):
    yield shared_visit
    shared_visit.check()
