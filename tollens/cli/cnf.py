"""`tollens cnf`: clauses, the steps that lead to them, or DIMACS."""

from __future__ import annotations

from typing import Annotated

import typer

from tollens.cli.declaring import declare
from tollens.cli.inputs import Inputs
from tollens.cli.options import (
    JsonOption,
)
from tollens.cli.output import can_show_unicode, console, print_json, report
from tollens.errors import TollensError
from tollens.grammar import FALSE, And, Or, Sentence, cnf_steps, format_dimacs, to_cnf
from tollens.grammar.printing import Brackets, at_least


def cnf(
    inputs: Inputs,
    sentence: Annotated[
        str | None, typer.Argument(metavar="SENTENCE", help="A sentence, joined to any KB.")
    ] = None,
    steps: Annotated[bool, typer.Option("--steps", help="Show the four rewrites.")] = False,
    dimacs: Annotated[bool, typer.Option("--dimacs", help="Write DIMACS.")] = False,
    negate: Annotated[
        bool,
        typer.Option("--negate", help="Negate the sentence or the file's query, as a proof does."),
    ] = False,
    json: JsonOption = False,
) -> None:
    """Convert to conjunctive normal form: a clause a line."""
    if dimacs and (steps or json):
        raise TollensError("--dimacs goes with neither --steps nor --json")
    question = inputs.read()
    for extras in question.extras:
        report("warning", f"the clauses do not keep the DIMACS file's {extras}")
    sentences, query = list(question.kb.sentences), question.query
    if sentence is not None:
        query = inputs.sentence(sentence, "the sentence", is_query=negate)
        sentences.append(~query if negate else query)
    elif negate and query is not None:
        sentences.append(~query)
    elif negate or not inputs.tells_anything:
        raise TollensError("give a sentence" + (" to negate" if negate else ", --tell or --kb"))
    if dimacs:
        print(format_dimacs(to_cnf(And(*sentences))), end="")
    elif steps:
        _print_steps(sentences, json)
    else:
        print_clauses(And(*sentences), json)


def print_clauses(sentence: Sentence, as_json: bool) -> None:
    result = to_cnf(sentence)
    clauses = result.sentences()
    if as_json:
        listed = list(map(_literals, clauses))
        print_json({"symbols": result.symbols, "helpers": result.helpers, "clauses": listed})
        return
    if result.helpers:
        report("note", f"{result.helpers:,} helper symbols (_h1, _h2, ...) keep the clauses few")
    print("\n".join(map(_write, clauses or [And()])))


def _print_steps(sentences: list[Sentence], as_json: bool) -> None:
    from tollens.views.rewrites import print_steps

    conversions = list(map(cnf_steps, sentences))
    if as_json:
        described = [
            {
                "sentence": str(each.sentence),
                "steps": [{"name": name, "sentence": str(after)} for name, after in each.rewrites],
                "tautologies": list(map(_literals, each.tautologies)),
                "clauses": list(map(_literals, each.clauses)),
            }
            for each in conversions
        ]
        print_json({"conversions": described})
        return
    for index, each in enumerate(conversions):
        if index:
            print()
        with at_least(Brackets.CLEAR):
            print_steps(each, console(), _write)


def _write(sentence: Sentence) -> str:
    return sentence.unicode() if can_show_unicode() else str(sentence)


def _literals(clause: Sentence) -> list[str]:
    literals = clause.operands if isinstance(clause, Or) else [clause]
    return [str(literal) for literal in literals if literal is not FALSE]


def register(app: typer.Typer) -> None:
    lines = ('tollens cnf "B11 <=> P12 | P21" --steps', 'tollens cnf "P => Q & R" --dimacs')
    declare(app, cnf, *lines, brackets=True)
