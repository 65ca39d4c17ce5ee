"""The words that the shell knows, and what each takes."""

from __future__ import annotations

from difflib import get_close_matches
from typing import NamedTuple

from tollens.errors import TollensError, abridged
from tollens.text import printable


class Command(NamedTuple):
    """What a command `takes` is optional if it is in square brackets."""

    name: str
    takes: str
    summary: str
    example: str = ""


_TABLE = (
    Command(
        "tell", "SENTENCE", "Add a sentence, a rule or a let, or several split by ;", "P => Q; P"
    ),
    Command("ask", "[QUERY]", "Say whether it follows (no query: the last one)", "Q"),
    Command("truth", "[QUERY]", "Say whether it is true, false or undetermined", "Q"),
    Command(
        "retract", "SENTENCE | N", "Take back a sentence, those with a label, or number N", "P"
    ),
    Command("why", "[QUERY]", "Give the sentences behind it, or a counter-model", "Q"),
    Command("prove", "[QUERY] [-o PATH]", "Prove it by resolution", "Q -o q.svg"),
    Command("derive", "[QUERY] [-o PATH]", "Derive it by named rules", "Q"),
    Command("table", "[QUERY]", "Print the truth table of the KB and the query", "Q"),
    Command("cnf", "[SENTENCE]", "Print its clauses, or the KB's", "P <=> Q"),
    Command("models", "[SYMBOLS]", "List the models, or only these symbols", "P* Q"),
    Command("count", "[SYMBOLS]", "Count the models"),
    Command("forced", "[SYMBOLS]", "List the literals that hold in every model", "--only-true"),
    Command("probability", "[QUERY]", "Give its chance, or each symbol's", "Q"),
    Command("prior", "[SYMBOL=P]", "Set a prior; * matches anything", "P*=0.2"),
    Command("list", "", "Show the sentences, numbered"),
    Command("save", "FILE", "Write the sentences to a file", "rules.kb"),
    Command("load", "FILE", "Replace the sentences with a file's", "rules.kb"),
    Command("include", "FILE", "Add a file's sentences", "rules.kb"),
    Command("clear", "", "Start again with no sentences"),
    Command("restore", "", "Bring back what load or clear replaced"),
    Command("backend", "[NAME]", "Show or choose the backend", "dpll"),
    Command("help", "[COMMAND]", "Show this list, or an example", "tell"),
    Command("quit", "", "Leave; so does Ctrl-D"),
)
COMMANDS = {command.name: command for command in _TABLE}
SYNONYMS = {"exit": "quit", "explain": "why", "?": "help"}


def command_called(typed: str) -> Command:
    name = SYNONYMS.get(typed.lower(), typed.lower())
    if name in COMMANDS:
        return COMMANDS[name]
    near = get_close_matches(name[:20], COMMANDS, n=1)
    advice = f"did you mean {near[0]}?" if near else "start with tell or ask, or type help"
    raise TollensError(f"'{printable(abridged(typed, 20))}' is no command: {advice}")
