"""`tollens sat`, which follows the conventions of the SAT competition."""

from __future__ import annotations

from itertools import islice
from typing import Annotated

import typer

from tollens.cli.destinations import check_destinations
from tollens.cli.options import BackendOption, JsonOption, TimeoutOption, TraceOption
from tollens.cli.output import example, print_json
from tollens.cli.progress import progress_line
from tollens.errors import TollensError
from tollens.grammar import read_dimacs
from tollens.kb.backends import Control, get_backend
from tollens.kb.narration import Narrator
from tollens.kb.satisfy import literals_of, satisfy
from tollens.views.answer import statistics_text

OUTCOMES = {True: ("SATISFIABLE", 10), False: ("UNSATISFIABLE", 20), None: ("UNKNOWN", 0)}
LITERALS_A_LINE = 12


def sat(
    file: Annotated[str, typer.Argument(metavar="FILE", help="DIMACS CNF; - is standard input.")],
    backend: BackendOption = "cdcl",
    timeout: TimeoutOption = None,
    proof: Annotated[
        str | None,
        typer.Option("--proof", metavar="FILE", help="If unsatisfiable, write a DRAT proof."),
    ] = None,
    trace: TraceOption = False,
    as_json: JsonOption = False,
) -> None:
    """Decide a DIMACS file. Exit status: 10 satisfiable, 20 unsatisfiable, 0 unknown."""
    engine = get_backend(backend)
    if proof is not None and (trace or engine.name not in ("cdcl", "resolution")):
        raise TollensError("--proof needs the cdcl or resolution backend, and no --trace")
    check_destinations([proof], file)
    formula = read_dimacs(file)
    steps: list[str] = []
    with progress_line() as progress:
        control = Control(timeout, None, progress)
        if proof is not None:
            from tollens.kb.proofs.drat import DratWriter

            control.listener = writer = DratWriter()
        elif trace:
            write = steps.append if as_json else lambda line: print("c", line)
            control = Narrator(engine.name, formula.clauses, (), "x{}".format, write).listening(
                control
            )
        result = satisfy(formula, engine, control)
    if proof is not None and result.satisfiable is False:
        writer.save(proof)
    word, status = OUTCOMES[result.satisfiable]
    model = None if result.model is None else literals_of(result.model, formula.variables)
    if as_json:
        fields = {"satisfiable": result.satisfiable, "model": model and list(model)}
        extras = {"backend": engine.name, "reason": result.reason, "statistics": result.statistics}
        print_json(fields | extras | ({"trace": steps} if trace else {}))
        raise typer.Exit(status)
    print(f"c {engine.name}: {result.reason or statistics_text(result.statistics)}\ns {word}")
    if model is not None:
        while line := " ".join(map(str, islice(model, LITERALS_A_LINE))):
            print("v", line)
        print("v 0")
    raise typer.Exit(status)


def register(app: typer.Typer) -> None:
    app.command(epilog=example("tollens sat examples/pigeons.cnf --proof pigeons.drat"))(sat)
