from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.grammar.strategies import sentences
from tollens.errors import LimitError, Place, TollensError, TollensWarning
from tollens.grammar import ParseError, Statement, Symbol, parse, parse_kb, read_kb, write_kb
from tollens.grammar.syntax.lexer import MAX_NESTING

pytestmark = pytest.mark.filterwarnings("error::tollens.errors.TollensWarning")


def told(contents):
    return [str(statement.sentence) for statement in contents.statements]


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("p => q\n~p", [None, None]),
        ("# title; x\r\n\r\n p=>q ;; ~p; # note\r", [None, None]),
        ("R1: p → q.\nRule 2: ¬p.", ["R1", "Rule 2"]),
        ("1. p –> q\n2) –p", ["1", "2"]),
        ("(a) p => q\n(b) ~p", ["a", "b"]),
        ("i. p => q\nii. ~p", ["i", "ii"]),
        ("• p => q\n• ~p", [None, None]),
        ("1\tp \uf0de q\n2\t\uf0d8p", ["1", "2"]),
        ("\\begin{itemize}\n\\item $p \\to q$\n\\item $\\neg p$\n\\end{itemize}", [None, None]),
        ("$$\np \\;\\to\\; q \\\\\n$$\n$R_{2}$: $\\neg p$", [None, "R2"]),
    ],
)
def test_lists_of_sentences(text, labels):
    contents = parse_kb(text)
    assert (told(contents), contents.query) == (["p => q", "~p"], None)
    assert [statement.label for statement in contents.statements] == labels


@pytest.mark.parametrize(
    "text",
    [
        "TELL\np => q; p;\nASK\nq",
        "Tell: \np => q;\np\n\nAsk: \n\nq;\n",
        "tell p => q\ntell p\nask q",
        "TELL\np => q; p\nASK\nq\nEXPECT\nYES",
        "TELL\np => q; p\nASK\nq\n\nSome notes here\nAsk the tutor\np | q |",
        "Goal: q\np => q\np",
        "p => q\nASK\nq\np",
        "Premises:\np => q\np\nConclusion:\nq",
        "1. p => q\n2. p\n3. Therefore: q",
        "(a) p => q\n(b) p\n(c) To prove: q",
        "• p => q\n• p\n• Query 1: q",
        "p => q; p; Show: q",
        "p => q\np\nQuery a: q",
        "p => q\np\nQuestion (b): q",
        "p => q\np\nThe conclusion: q",
        "p => q\np\nTo be proved: q",
        "TELL\np => q#rule\np# fact, not &amp;\nASK\nq\nC# &amp; notes",
        "p => q\np\n∴ q",
        "TELL p => q; p; ASK q",
        "TELL\np => q; p; ASK\nq",
    ],
)
def test_files_with_a_query(text):
    contents = parse_kb(text)
    assert (told(contents), contents.query) == (["p => q", "p"], parse("q"))


def test_headings_can_be_symbols_in_sentences():
    assert told(parse_kb("tell => ask\nask or goal\ngoal")) == ["tell => ask", "ask | goal", "goal"]


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("A\n\nR1: B; C & & D", 3, 12, "expected a symbol"),
        ("TELL\na; c = > e\nASK\na", 2, 6, "no space"),
        ("TELL\na\nASK\n", 3, 1, "expected a query"),
        ("TELL\na\nASK\na; b", 4, 4, "one query"),
        ("TELL\na\nASK\na\nTELL\nb", 5, 1, "one TELL section"),
        ("Title\nTELL\na", 2, 1, "before a title"),
        ("a\nask\nb", 2, 1, "for a symbol"),
        ("- p => q\n- p", 1, 1, "bullet"),
        ("p => q\np\n_____\nq\nr", 3, 1, "one conclusion below"),
        ("-P\n3\nP OR Q\n-Q", 2, 1, "followed by 2 clauses"),
        ("p\nq\n 0\nr", 3, 2, "write True or False"),
        ("~p q\np\nq", 1, 4, 'goal="last"'),
        ("p\nq, p & ⊢ r", 2, 7, "expected a symbol"),
        ("Weather\n-------\np => q", 2, 1, "underlines a title"),
        ("p; Query: q &", 1, 14, "expected a symbol"),
        ("p\nPit#1 | Pit#2", 2, 4, "cannot hold '#'"),
        ("p => C#", 1, 7, "cannot hold '#'"),
        ("p\nA &amp; B", 2, 3, "web page"),
        ("A &rarr; B", 1, 3, "web page"),
        ("tell a\nask a\nask b", 3, 1, "one TELL section"),
        ("tell a\nask a\nTell ~b; c", 3, 1, "one TELL section"),
        ("p\n(a) b", 2, 5, "expected an operator"),
    ],
)
def test_mistakes_get_their_place(text, line, column, cause):
    with pytest.raises(ParseError, match=cause) as caught:
        parse_kb(text, "my.kb")
    assert caught.value.place == Place("my.kb", line, column)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("# nothing\n", "no sentences"),
        ("p\n- q", "read as 'not'"),
        ("TELL\na\nASK\na\nb", "taken as notes"),
        ("TELL\na\nASK\na\n& b", "taken as notes"),
        ("P_1\nP_{1}", "P_1 and P1 are different"),
        ("r\npvq\np => q", "line 2: pvq is one symbol"),
        ("(AvB) => C", "spaces round the v"),
        ("ØP1,1", "slide's 'not'"),
        ("A => B\n\u0410", "different alphabets"),
        ("p\nConclusion\nq", "write 'Conclusion:'"),
        ("p => q\nClaim: q", "line 2: this 'Claim' was told"),
        ("p => q\nGoals: q", "write 'Query:'"),
        ("p cnf 9000000 1\n1 0", "left out"),
    ],
)
def test_doubtful_files_get_a_warning(text, warning):
    with pytest.warns(TollensWarning, match=warning):
        parse_kb(text)


def test_claims_are_premises_if_there_are_several_or_a_query():
    assert told(parse_kb("Claim 1: p\nClaim 2: q")) == ["p", "q"]
    assert told(parse_kb("Theorem: p\nSource: q\nGoal: r")) == ["p", "q"]


def test_a_prime_is_doubtful_only_in_boolean_algebra():
    assert told(parse_kb("A' | Ørsted | wave\ngoal\ngoal => A'"))[0] == "A' | Ørsted | wave"
    with pytest.warns(TollensWarning, match="A' is a symbol of its own"):
        parse_kb("A' + B", plus="or")


def test_dimacs_is_recognised_and_keeps_lines_and_unused_variables():
    contents = parse_kb("c hello\np cnf 3 3\n1\n-3 0\nc\n3 0 0\n")
    assert told(contents) == ["x1 | ~x3", "x3", "False", "x2 | ~x2"]
    assert [statement.place.line for statement in contents.statements] == [3, 6, 6, None]
    assert told(parse_kb("c\np\nc => p")) == ["c", "p", "c => p"]


@settings(max_examples=50)
@given(
    st.lists(sentences(["A", "ask", "TELL", "c", "p", "é"], max_leaves=3), max_size=3),
    st.sampled_from([None, "R1", "Rule 2", "goal", "Show", "Query 1", "x\nFalse", "a; b", ""]),
)
def test_a_saved_file_reads_back(tmp_path, saved, label):
    write_kb(tmp_path / "my.kb", [Statement(sentence, label=label) for sentence in saved])
    contents = read_kb(tmp_path / "my.kb")
    assert [statement.sentence for statement in contents.statements] == saved
    assert contents.query is None
    if label == "R1":
        assert all(statement.label == label for statement in contents.statements)


def test_what_could_not_be_read_back_is_not_saved(tmp_path):
    sentence = Symbol("A")
    for _ in range(MAX_NESTING + 1):
        sentence = ~sentence
    with pytest.raises(LimitError):
        write_kb(tmp_path / "my.kb", [sentence])
    assert not list(tmp_path.iterdir())


def test_versions():
    contents = read_kb(Path(__file__).parent / "fixtures" / "version-1.kb")
    assert told(contents)[1:4] == ["B1,1 <=> P1,2 | P2,1", "ask", "exactly(1, W1,2, W2,1) xor True"]
    contents = read_kb(Path(__file__).parent / "fixtures" / "version-2.kb")
    assert told(contents) == ['"SKU-1" => L2,1^0', "atmost(4, 3*Radio, Mats, Mats)"]
    assert contents.statements[0].label == "Step [t=0]"
    with pytest.raises(TollensError, match="newer"):
        parse_kb("# tollens kb, version 3\nA")
