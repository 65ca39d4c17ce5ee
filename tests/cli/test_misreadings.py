"""No question is answered but the one that was asked, and no line or number is lost on the way."""

import json
import re

import pytest

WUMPUS = "B1,1 <=> P1,2 | P2,1\n"
MANY = "".join(f"Room{n} => Lit{n}\n" for n in range(20))
LAST = ["--kb", "FILE", "--goal", "last"]


def test_the_shared_cases(run, shared_data):
    for line in (shared_data / "misreadings.jsonl").read_text(encoding="utf-8").splitlines():
        case = json.loads(line)
        done = run(*case["args"], file=case.get("file"))
        is_right = done.status == 0 and case["expect"].items() <= done.json.items()
        accepted = {
            "answer": is_right,
            "answer-no-warning": is_right and not done.stderr,
            "answer-or-error": is_right or done.status == 2,
            "answer-or-message": is_right or re.match("warning|error", done.stderr),
        }
        assert accepted[case["accept"]], case


@pytest.mark.parametrize(
    ("arguments", "file", "warning"),
    [
        (["ask", "Q or NOT-Q"], None, "two negations"),
        (["ask", "~P", "--tell", "P -> _"], None, "True or False"),
        (["ask", "RvS or not-R", "--notation", "letters"], None, "two negations"),
        (["count", "choose(1, tea, milk) & Sun"], None, "calls on sentences"),
        (["cnf", "Wet", "--negate", *LAST], "Rain => Wet\nRain", "neither told nor asked"),
        (["ask", "R or notR"], None, "for 'not', write ~"),
        (["ask", "Q", "--tell", "PandQ", "--tell", "P | Q"], None, "spaces round the and"),
        (["ask", "Wet", "--kb", "FILE"], "RainvWet\n~Rain", "RainvWet is one"),
        (["count", "at_most_one(a, b) & c"], None, "calls on sentences"),
        (["count", "ExactlyOne(x, y, z)"], None, "calls on sentences"),
        (["simplify", "F = ΠM(0, 2)"], None, r"ΠM\(0, 2\) is one symbol"),
        (["simplify", "m(1,3,5,7)"], None, "is one symbol"),
        (["ask", "~b", "--tell", "Pick(a, b)", "--tell", "a & (b | a)"], None, "calls on"),
        (["count", "a + b <= 1", "--plus", "xor"], None, "compares no numbers"),
        (["count", "1 <= a + b", "--notation", "algebra"], None, "compares no numbers"),
        (["count", "a + b + c = 1", "--plus", "or"], None, "exactly"),
        (["simplify", "Out = A & B | A"], None, "leave out 'Out ='"),
        (["count", "rain + wet", "--notation", "algebra"], None, "rain is the product"),
        (["ask", "~P1,2", "--kb", "FILE"], WUMPUS + "~B11", "line 2: B1,1 and B11 are different"),
        (["ask", "~P1,2", "--kb", "FILE", "--tell", "~b1,1"], WUMPUS + MANY, "B1,1 and b1,1"),
        (["best", "--kb", "FILE", "--cost", "A=1", "A"], "is_wet\nIsWet => A", "is_wet and IsWet"),
        (["ask", "Wet", *LAST], "Rain => Wet\nRain", "last line, Rain, is neither told nor asked"),
        (["ask", "--kb", "FILE"], "TELL\na\nASK\na\nAnd then this one:\na => b", "line 6: only"),
    ],
)
def test_a_misreading_gets_one_warning(run, arguments, file, warning):
    done = run(*arguments, file=file)
    assert done.status == 0
    assert len(re.findall(f"(?m)^warning: .*{warning}", done.stderr)) == 1, done.stderr


@pytest.mark.parametrize(
    ("arguments", "file"),
    [
        (["ask", "P2,1 => B1,1", "--kb", "FILE"], WUMPUS + "~b1,1"),
        (["ask", "c", "--tell", "OneHot(a, b) & c"], None),
        (["ask", "not -A <=> A"], None),
        (["count", "Likes(ann, bob) | At(1, 2) | One(1, 2) | Hot(tea)"], None),
        (["count", "Gave(ann, bob, tea) => Glad(bob) | Cell(1, 2, 3)"], None),
        (["count", "P1,11 | P11,1 | P[-1] | P1 | P1' | L1^0 | L10"], None),
        (["count", "--kb", "FILE"], "NotWet <=> ~Wet"),
        (["count", "--kb", "FILE"], "a => A\nA | a | B"),
        (["count", "--kb", "FILE"], "for p in {Roof, Mats}: p => Paid[1, p]"),
        (["count", "--kb", "FILE", "--names"], "c 1 USB\nc 2 usb\np cnf 2 1\n1 2 0"),
        (["count", "--kb", "FILE", "--notation", "standard"], "Rain\nrain | B"),
        (["count", "ABC + WXYZ + PQRS + A'BD + BCDE", "--notation", "algebra"], None),
        (["count", "A + B = 1", "--notation", "algebra"], None),
        (["simplify", "Z <=> A & B"], None),
        (["simplify", "A & B = A"], None),
        (["ask", "Wet", *LAST], "Rain => Wet\nRain\nWet"),
    ],
)
def test_no_warning_for_what_is_meant_or_does_not_matter(run, arguments, file):
    done = run(*arguments, file=file)
    assert (done.status, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("arguments", "file", "options", "advice"),
    [
        (["count", "p + q"], None, ["--plus", "--notation"], "write | or xor"),
        (["count", "Rain + Wet"], None, ["--plus"], "write | or xor"),
        (["count", "A ^ B + C"], None, ["--caret"], "write & or xor"),
        (["count", "p + q + r <= 1"], None, [], "write atmost(1, A, B)"),
        (["count", "2*p + q >= 2"], None, [], "write atmost(1, A, B)"),
        (["count", "Rain.Wet"], None, [], "write &"),
        (["count", "(Rain & A)vWet"], None, [], "spaces round the v"),
        (["count", "A B"], None, [], "expected an operator"),
        (["ask", "If P then Q"], None, [], "English is not read"),
        (["ask", "--kb", "FILE"], "tom likes tea\ntea is hot", [], "English is not read"),
        (["ask", *LAST], "if it rains then it pours\nit pours", [], "English is not read"),
        (["ask", "--kb", "FILE"], "~rain wet\nrain\nwet", ["--goal"], "spaces between"),
        (["ask", "--tell", "A"], None, [], "no query"),
    ],
)
def test_an_error_advises_only_options_that_work(run, arguments, file, options, advice):
    done = run(*arguments, file=file)
    assert (done.status, re.findall(r"use (--\w+)", done.stderr)) == (2, options)
    assert advice in done.stderr


@pytest.mark.parametrize("line", ["A = 1,400", "A: 1,400", "A: 1 400", "A = 0,5", "A 1,000,000"])
def test_a_cost_is_read_whole_or_refused(run, line):
    done = run("best", "A | B", "--costs", "FILE", file=f"B = 9\n{line}")
    assert done.status == 2
    assert re.search(f"line 2: .* not '{line.lstrip('A=: ')}'", done.stderr)


def test_a_name_that_ends_in_a_number_keeps_it(run):
    assert run("best", '"Seat 1"', "--costs", "FILE", file="Seat 1,400").json["cost"] == 400


FOREIGN = {
    "WCNF": ["c new style\n3 1 -2 0\nh 1 2 0\n", "p wcnf 2 1 9\n9 1 2 0\n"],
    "OPB": ["* #variable= 2 #constraint= 1\n", "min: +1 x1;\n+1 x1 +2 ~x2 >= 1;\n"],
    "UVL": ["features\n\tCar\n\t\toptional\n\t\t\tRadio\n"],
    "FeatureIDE": ['<?xml version="1.0"?>\n<featureModel>\n<struct/>\n</featureModel>\n'],
    "TouIST": [";; drinks\ntea or milk\n", "$N = 3\n", "bigand $i in [1..3]: p($i) end\n"],
}


@pytest.mark.parametrize("name", FOREIGN)
def test_other_tools_files_are_named(run, tmp_path, name):
    for text in FOREIGN[name]:
        (tmp_path / "in.txt").write_text(text)
        for command in ("sat", "check", "count", "count --kb", "ask A --kb", "best A --costs"):
            done = run(*command.split(), "in.txt")
            assert done.status in (1, 2)
            assert re.search(f"in.txt.*: this is (a )?{name}", done.stderr), command
