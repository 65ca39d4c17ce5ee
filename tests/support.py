"""Ways to run the product from a test."""

import contextlib
import io
import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import pytest

ROOT = Path(__file__).parent.parent


@dataclass
class Run:
    status: int
    stdout: str
    stderr: str

    @property
    def json(self):
        return json.loads(self.stdout)


def dimacs(clauses):
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    lines = [" ".join(map(str, clause)) + " 0\n" for clause in clauses]
    return f"p cnf {variables} {len(clauses)}\n" + "".join(lines)


def tollens(*arguments, stdin=None):
    """Run a command line in this process. `stdin` is text or bytes."""
    from tollens.cli.main import run

    data = stdin.encode() if isinstance(stdin, str) else stdin or b""
    out, err = (
        io.TextIOWrapper(io.BytesIO(), "utf-8", newline="\n", write_through=True) for _ in range(2)
    )
    with (
        mock.patch.object(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), "utf-8")),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        status = run([str(argument) for argument in arguments])
    return Run(status, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())


def run_capped(*arguments, megabytes=1000, seconds=20):
    """Run a command line in a process that is killed past these caps on memory and CPU time."""
    resource = pytest.importorskip("resource", reason="only Unix has these caps")

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    command = [sys.executable, "-m", "tollens", *map(str, arguments)]
    done = subprocess.run(
        command, capture_output=True, text=True, stdin=subprocess.DEVNULL, preexec_fn=cap
    )
    return Run(done.returncode, done.stdout, done.stderr)


def python_with(prelude, module, *arguments):
    """A process that runs the code `prelude`, and then `module` as a program."""
    code = f"import runpy, sys; {prelude}; runpy.run_module({module!r}, run_name='__main__')"
    return subprocess.Popen([sys.executable, "-c", code, *arguments], cwd=ROOT)


def dask_worker(address, folder, prelude="pass"):
    options = ["--no-nanny", "--nthreads=1", "--host=127.0.0.1", f"--local-directory={folder}"]
    options += ["--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    return python_with(prelude, "distributed.cli.dask_worker", address, *options)
