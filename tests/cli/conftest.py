import pytest

from tests.support import tollens


@pytest.fixture
def run(tmp_path, monkeypatch):
    """A command with `--json`, in a folder where FILE holds the text `file`."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, file=None):
        if file is not None:
            (tmp_path / "FILE").write_text(file, encoding="utf-8")
        return tollens(*arguments, "--json")

    return run
