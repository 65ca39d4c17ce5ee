"""`tollens sat`, which follows the conventions of the SAT competition."""

from __future__ import annotations

from itertools import islice
from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.destinations import check_destinations
from tollens.cli.inputs import Inputs
from tollens.cli.options import BackendOption, JsonOption, TimeoutOption, TraceOption
from tollens.cli.output import print_json
from tollens.cli.problems import read_problem
from tollens.cli.progress import progress_line
from tollens.errors import TollensError
from tollens.kb.backends import Control, get_backend
from tollens.kb.narration import Narrator
from tollens.kb.satisfy import satisfy
from tollens.views.answer import statistics_text

OUTCOMES = {True: ("SATISFIABLE", 10), False: ("UNSATISFIABLE", 20), None: ("UNKNOWN", 0)}
LITERALS_A_LINE = 12


def sat(
    inputs: Inputs,
    file: Annotated[
        str | None,
        typer.Argument(
            metavar="[FILE | SENTENCE]",
            help="A DIMACS file (- is standard input), or else a sentence.",
        ),
    ] = None,
    backend: BackendOption = "cdcl",
    timeout: TimeoutOption = None,
    proof: Annotated[
        str | None,
        typer.Option("--proof", metavar="FILE", help="If unsatisfiable, write a DRAT proof."),
    ] = None,
    trace: TraceOption = False,
    as_json: JsonOption = False,
) -> None:
    """Find a model of a DIMACS file or of a sentence.

    The exit status is 10 for satisfiable, 20 for unsatisfiable and 0 for unknown.
    """
    engine = get_backend(backend)
    if proof is not None and (trace or engine.name not in ("cdcl", "resolution")):
        raise TollensError("--proof needs the cdcl or resolution backend, and no --trace")
    check_destinations([proof], file, *inputs.kb or ())
    problem = read_problem(inputs, file)
    formula = problem.formula
    if proof is not None and formula.xors:
        raise TollensError(
            "a DRAT proof cannot cite XOR lines; "
            f"'tollens cnf --dimacs --kb {file}' writes them as clauses"
        )
    steps: list[str] = []
    with progress_line() as progress:
        control = Control(timeout, None, progress)
        if proof is not None:
            from tollens.kb.proofs.drat import DratWriter

            control.listener = writer = DratWriter()
        elif trace:
            write = steps.append if as_json else lambda line: print("c", line)
            narrator = Narrator(engine.name, formula.clauses, (), problem.name, write)
            control = narrator.listening(control)
        result = satisfy(formula, engine, control)
    if proof is not None and result.satisfiable is False:
        writer.save(proof)
    word, status = OUTCOMES[result.satisfiable]
    if as_json:
        model = None if result.model is None else problem.model_json(result.model)
        fields = {"satisfiable": result.satisfiable, "model": model}
        extras = {"backend": engine.name, "reason": result.reason, "statistics": result.statistics}
        print_json(fields | extras | ({"trace": steps} if trace else {}))
        raise typer.Exit(status)
    print(f"c {engine.name}: {result.reason or statistics_text(result.statistics)}\ns {word}")
    if result.model is not None:
        literals = problem.model_words(result.model)
        while line := " ".join(islice(literals, LITERALS_A_LINE)):
            print("v", line)
        if problem.symbols is None:
            print("v 0")
    raise typer.Exit(status)


def register(app: typer.Typer) -> None:
    declare(
        app,
        sat,
        'tollens sat "(A | B) & ~A"',
        "tollens sat examples/pigeons.cnf --proof pigeons.drat",
    )
