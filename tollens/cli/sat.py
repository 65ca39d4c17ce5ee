"""`tollens sat`, which follows the conventions of the SAT competition."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Annotated

import typer

from tollens.cli.cores import Sharing
from tollens.cli.declaring import declare
from tollens.cli.destinations import check_destinations
from tollens.cli.inputs import Inputs
from tollens.cli.options import JsonOption, TimeoutOption
from tollens.cli.output import print_json
from tollens.cli.progress import progress_line
from tollens.cli.sat_input import read_problem
from tollens.cli.searching import Searching
from tollens.errors import TollensError
from tollens.kb.backends import CDCL, Control, Result
from tollens.kb.backends.protocol import derives_clauses
from tollens.questions.problem import Problem
from tollens.views.answer import statistics_text
from tollens.views.models import literal

OUTCOMES = {True: ("SATISFIABLE", 10), False: ("UNSATISFIABLE", 20), None: ("UNKNOWN", 0)}
LITERALS_A_LINE = 12


def sat(
    inputs: Inputs,
    searching: Searching,
    sharing: Sharing,
    file: Annotated[
        str | None,
        typer.Argument(
            metavar="[FILE | SENTENCE]",
            help="A DIMACS file (- is standard input), or else a sentence.",
        ),
    ] = None,
    timeout: TimeoutOption = None,
    proof: Annotated[
        str | None,
        typer.Option("--proof", metavar="FILE", help="If unsatisfiable, write a DRAT proof."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Find a model of a DIMACS file or of a sentence.

    The exit status is 10 for satisfiable, 20 for unsatisfiable and 0 for unknown.
    """
    engine, trace = searching.engine(file, *inputs.kb or ()), searching.trace
    if proof is not None and (trace or searching.output or not derives_clauses(engine)):
        raise TollensError("--proof needs the cdcl or resolution backend, and no --trace or -o")
    if sharing and (proof is not None or trace or searching.output or not isinstance(engine, CDCL)):
        raise TollensError("--jobs and --dask need the cdcl backend, and no --proof, --trace or -o")
    check_destinations([proof], file, *inputs.kb or (), suffixes=[".drat"])
    problem = read_problem(inputs, file)
    formula = problem.formula
    if proof is not None and formula.xors:
        raise TollensError(
            "a DRAT proof cannot cite XOR lines; "
            f"'tollens cnf --dimacs --kb {file}' writes them as clauses"
        )
    steps: list[str] = []
    write = None if not trace else steps.append if as_json else lambda line: print("c", line)
    search = None
    with sharing.backend(engine) as engine, progress_line() as progress:
        control = Control(timeout, None, None if trace else progress)
        if proof is not None:
            from tollens.kb.proofs.drat import DratWriter

            control.listener = writer = DratWriter()
        if searching.output:
            from tollens.kb.searches.running import search_formula

            result, search = search_formula(formula, problem.name, engine, control, write)
        else:
            result = problem.solve(engine, control, write)
    if proof is not None and result.satisfiable is False:
        writer.save(proof)
    if as_json:
        print_json(_fields(result, engine.name, problem) | ({"trace": steps} if trace else {}))
    else:
        _print_result(result, engine.name, problem)
    if search is not None:
        searching.draw(search)
    raise typer.Exit(OUTCOMES[result.satisfiable][1])


def _fields(result: Result, backend: str, problem: Problem) -> dict[str, object]:
    return {
        "satisfiable": result.satisfiable,
        "model": None if result.model is None else _model_json(result.model, problem),
        "backend": backend,
        "decided_by": result.decided_by or backend,
        "notes": result.notes,
        "reason": result.reason,
        "statistics": result.statistics,
    }


def _print_result(result: Result, backend: str, problem: Problem) -> None:
    print(f"c {backend}: {result.reason or statistics_text(result.statistics)}")
    for note in result.notes:
        print(f"c note: {note}")
    print("s", OUTCOMES[result.satisfiable][0])
    if result.model is not None:
        literals = _model_words(result.model, problem)
        while line := " ".join(islice(literals, LITERALS_A_LINE)):
            print("v", line)
        if problem.symbols is None:
            print("v 0")


def _model_json(model: bytes, problem: Problem) -> list[int] | dict[str, bool]:
    return list(problem.literals(model)) if problem.symbols is None else problem.values(model)


def _model_words(model: bytes, problem: Problem) -> Iterator[str]:
    if problem.symbols is None:
        return map(str, problem.literals(model))
    return (literal(*each, unicode=False) for each in problem.values(model).items())


def register(app: typer.Typer) -> None:
    declare(
        app,
        sat,
        'tollens sat "(A | B) & ~A"',
        "tollens sat examples/pigeons.cnf --proof pigeons.drat",
    )
