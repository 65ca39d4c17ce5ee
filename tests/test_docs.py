"""Every example in the README, the manual, the docstrings and examples/ runs as shown."""

import doctest
import importlib
import pkgutil
import re
import shlex
import shutil
import subprocess
import sys

import pytest

import tollens as package
from tests.support import ROOT, tollens

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_doctest(test):
    runner, report = doctest.DocTestRunner(optionflags=FLAGS), []
    runner.run(test, out=report.append, clear_globs=False)
    assert not runner.failures, "".join(report)


def run_console(block):
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        program, *arguments = shlex.split(command, comments=True)
        assert program == "tollens", command
        run = tollens(*arguments)
        printed = run.stderr + run.stdout
        if shown.strip():
            assert doctest.OutputChecker().check_output(shown, printed, FLAGS), (command, printed)
        else:
            assert run.status not in (1, 2), (command, printed)


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page_path", PAGES, ids=lambda path: path.name)
def test_page(page_path, scratch):
    text = page_path.read_text(encoding="utf-8")
    names = {"__name__": "__main__"}
    for language, block in BLOCK.findall(text):
        if language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page_path.name, None, 0)
            run_doctest(test)
            names = test.globs
        elif language == "python":
            exec(block, names)
        elif language == "console":
            run_console(block)
    for target in re.findall(r"\]\((?!\w+:|#)([^)#\s]+)", BLOCK.sub("", text)):
        assert (page_path.parent / target).exists(), f"broken link to {target}"


def test_docstrings(scratch):
    modules = pkgutil.walk_packages(package.__path__, "tollens.")
    finder = doctest.DocTestFinder()
    tests = [t for module in modules for t in finder.find(importlib.import_module(module.name))]
    assert any(test.examples for test in tests)
    for test in tests:
        run_doctest(test)


@pytest.mark.parametrize("script", sorted((ROOT / "examples").glob("*.py")), ids=lambda p: p.name)
def test_example_script(script, scratch):
    done = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
