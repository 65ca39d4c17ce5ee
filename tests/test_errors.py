"""Errors and warnings are data, and each front end words their remedies in its own terms."""

import ast
import pickle
import re
from functools import reduce
from inspect import signature
from pathlib import Path

import pytest

import tollens
from tollens import KnowledgeBase, ParseError, Place, TollensError, TollensWarning, agents, parse
from tollens.cli import output
from tollens.cli.shell import terms
from tollens.errors import Call, Message, Setting, worded_in
from tollens.grammar import read_kb
from tollens.kb import proofs

PACKAGE = Path(tollens.__file__).parent
ALGEBRA = Setting("notation", "algebra", "for a product, {}")
MESSAGE = Message("AB is one symbol", ALGEBRA, kind="algebra", names=["AB"])

FLAG_OR_COMMAND = re.compile(
    r"(?<![\w-])--[a-z]{2}|\btollens (?:ask|prove|derive|explain|check|shell|sat|models|count"
    r"|forced|probability|best|repair|table|cnf|simplify|wumpus|pix|phase)\b"
)
PYTHON_ARGUMENT = re.compile(
    r"in Python|\b(?:notation|caret|plus|goal|lemma|textbook|timeout)=(?:[\"'N]|True|False)"
)


@pytest.fixture(scope="module")
def library():
    """Each node of the source below the command line, with its file. Docstrings are left out."""
    found = []
    for path in set(PACKAGE.rglob("*.py")) - set(PACKAGE.glob("cli/**/*.py")):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        docstrings = {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
        found += [
            (path, node)
            for node in nodes
            if not (isinstance(node, ast.Constant) and id(node) in docstrings)
        ]
    return found


def first_arguments(library, name):
    return {
        node.args[0].value
        for _, node in library
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) == name
        if isinstance(node.args[0], ast.Constant) and isinstance(node.args[0].value, str)
    }


def test_no_text_of_the_library_names_a_flag_a_command_or_an_argument(library):
    assert [
        f"{path}:{node.lineno}"
        for path, node in library
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
        if FLAG_OR_COMMAND.search(node.value) or PYTHON_ARGUMENT.search(node.value)
    ] == []


def test_each_advised_setting_is_a_flag(library):
    surface = Path(__file__).with_name("public_surface.txt").read_text(encoding="utf-8")
    settings = first_arguments(library, "Setting")
    assert "notation" in settings
    assert settings <= set(re.findall(r"--(\w+)", surface))


def test_each_advised_call_exists_and_each_command_stands_for_one(library):
    calls = first_arguments(library, "Call")
    names = {name: getattr(home, name) for home in (agents, proofs) for name in home.__all__}
    names |= {"kb": KnowledgeBase, "read_kb": read_kb}
    for call in calls:
        owner, *members = call.split(".")
        assert reduce(getattr, members, names[owner])
    assert {*output.COMMAND_FOR, *terms.COMMAND_FOR} <= calls


@pytest.mark.parametrize(
    ("remedy", "python", "command_line", "shell"),
    [
        (
            Setting("caret", ("and", "xor")),
            'cause; pass caret="and" or caret="xor"',
            "cause; use --caret and|xor",
            "cause; start the shell with --caret and|xor",
        ),
        (
            Setting("textbook", False),
            "cause; pass textbook=False",
            "cause; leave out --textbook",
            "cause; leave textbook=true out of the backend",
        ),
        (Setting("lemma"), "cause; pass lemma=N", "cause; use --lemma N", "cause"),
        (Call("kb.ask"), "cause; use kb.ask", "cause; use tollens ask", "cause; use 'ask'"),
        (Call("kb.symbols"), "cause; use kb.symbols", "cause", "cause"),
    ],
)
def test_a_remedy_is_worded_by_each_front_end(remedy, python, command_line, shell):
    with worded_in(output.flag_terms):
        with worded_in(terms.shell_terms):
            assert Message("cause", remedy) == shell
        assert Message("cause", remedy) == command_line
    assert Message("cause", remedy) == python


def test_a_longer_message_keeps_the_data():
    longer = Message("in {}, " + MESSAGE, "or rename it")
    assert longer == (
        'in {}, AB is one symbol; for a product, pass notation="algebra"; or rename it'
    )
    assert (longer.kind, longer.names, longer.remedies) == ("algebra", ("AB",), [ALGEBRA])


@pytest.mark.parametrize("kind", [TollensError, ParseError, TollensWarning])
def test_one_from_another_process_is_worded_by_the_receiver(kind):
    sent = pickle.dumps(kind(MESSAGE, Place("a.kb", 3)))
    with worded_in(output.flag_terms):
        received = pickle.loads(sent)
    assert type(received) is kind
    assert str(received) == "a.kb, line 3: AB is one symbol; for a product, use --notation algebra"
    assert (received.message.names, received.place.line) == (("AB",), 3)


def test_a_warning_has_its_kind_place_names_and_remedy(tmp_path):
    (tmp_path / "a.kb").write_text("p\np & T <=> p\n")
    with pytest.warns(TollensWarning, match='pass notation="letters"') as caught:
        KnowledgeBase.load(tmp_path / "a.kb")
    warning = caught[0].message
    assert (warning.message.kind, warning.message.names) == ("letters", ("T",))
    assert warning.place.line == 2
    assert [remedy[:2] for remedy in warning.message.remedies] == [("notation", "letters")]


@pytest.mark.parametrize("text", ["A ^ B", "A + B", "A.B", "(A&B)vC", "for i in 1..2: P[i] ^ Q"])
def test_a_syntax_error_advises_arguments_that_parse_takes(text):
    with pytest.raises(ParseError) as caught:
        parse(text)
    remedy = caught.value.message.remedies[0]
    assert remedy.name in signature(parse).parameters
    assert parse(text, **{remedy.name: remedy.choices[0]}).symbols()
