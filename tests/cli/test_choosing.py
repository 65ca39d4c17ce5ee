"""`best`, `repair`, `explain --all` and `simplify`, as a user runs them."""

from itertools import combinations

import pytest

from tests.support import ROOT, tollens
from tollens import KnowledgeBase, TollensError

CAR = ("--kb", ROOT / "examples" / "car.kb")
CLASH = ("--tell", "P => Q", "--tell", "P", "--tell", "~Q")


def sentences(sets):
    return sorted([each["sentence"] for each in one] for one in sets)


def test_best_prints_a_bill_and_the_model():
    run = tollens("best", "Roof | Radio", "--cost", "Roof=900", "--cost", "Radio=199.5")
    assert run.stdout == "least cost: 199.5\n  199.5  Radio\nmodel: ¬Roof Radio\n"


def test_a_cost_may_be_on_any_sentence():
    run = tollens("best", "A", "--tell", "B | ~B", "--cost", "A => B=-3", "--json")
    assert run.json == {"model": {"A": True, "B": True}, "cost": -3, "optimal": True, "bound": -3}


def test_a_timeout_gives_a_lower_bound():
    command = ["best", "C & (A | B)", "--cost=A=1", "--cost=B=1", "--cost=C=2.5", "--timeout=0"]
    run = tollens(*command)
    assert run.status == 3
    assert run.stdout.startswith("best so far: 3.5;")
    assert "\nlower bound: 2.5; no model costs less\n" in run.stdout
    assert tollens(*command, "--json").json.items() >= {"bound": 2.5, "optimal": False}.items()


@pytest.mark.parametrize(
    "text",
    [
        "Roof = 900\n# A comment\nP1,2=20",
        'option,cost\r\nRoof,900\r\n"P1,2",20\r\n',
        "\ufeffsep=;\nRoof;900;\nP1,2;20;\n;;\n",
        "Roof\t900\nP1,2\t2e1",
        "Roof 900\nP1,2 20",
        '{"Roof": 900, "P1,2": 20.0}',
    ],
)
def test_costs_are_read_as_people_save_them(text, tmp_path):
    (tmp_path / "costs").write_bytes(text.encode())
    assert (
        tollens("best", "Roof & P1,2", "--costs", tmp_path / "costs", "--json").json["cost"] == 920
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no costs"),
        ("A=1\nA=2", "already has a cost"),
        ('{"A": 1, "A": 2}', "already has a cost"),
        ("A=1\nB=much", "not 'much'"),
        ("A=1\nB &=2", "in 'B &'"),
        ("A=nan", "not 'nan'"),
        ("A=1/0", "not '1/0'"),
        ("A;1,500", "not '1,500'"),
        ('{"A": true}', "not 'True'"),
        ('{"A": 1', "not valid JSON"),
    ],
)
def test_bad_costs_are_named_with_their_place(text, message, tmp_path):
    (tmp_path / "prices").write_text(text)
    run = tollens("best", "A | B", "--costs", tmp_path / "prices")
    assert (run.status, run.stdout) == (2, "")
    assert message in run.stderr
    assert "prices" in run.stderr


def test_an_inconsistent_kb_has_no_best_model():
    run = tollens("best", *CLASH, "--cost", "P=1")
    assert (run.status, run.stdout) == (2, "")


def test_repairs_come_smallest_first_with_their_places():
    run = tollens("repair", "--tell", "P", "--tell", "P", "--tell", "~P")
    assert run.stdout.splitlines() == [
        "repair 1: 1 sentence",
        "  ¬P  (--tell 3)",
        "repair 2: 2 sentences",
        "  P  (--tell 1)",
        "  P  (--tell 2)",
    ]


def test_the_makers_rules_are_not_blamed():
    picks = ("--tell", "Towbar", "--tell", "Sport", "--tell", "Tent")
    run = tollens("repair", *CAR, *picks, "--only-tells", "--json")
    assert sentences(run.json["repairs"]) == [["Sport"], ["Towbar"]]
    assert run.json["complete"]
    run = tollens("repair", *CAR, *picks, "--among", "towing", "--among", "Tent", "--json")
    assert sentences(run.json["repairs"]) == [["Towbar => Diesel"]]
    assert tollens("repair", *CAR, "--among", "Towbar").status == 2


def test_the_argument_of_repair_is_kept():
    run = tollens("repair", "~P", "--tell", "P", "--tell", "~P", "--json")
    assert sentences(run.json["repairs"]) == [["P"]]


def test_a_list_that_is_cut_short_says_so():
    run = tollens("repair", *CLASH, "--limit", 2, "--json")
    assert len(run.json["repairs"]) == 2
    assert not run.json["complete"]
    assert "--limit" in run.stderr
    assert tollens("repair", *CLASH, "--limit", 3, "--json").json["complete"]


def test_a_consistent_kb_needs_no_repair():
    assert tollens("repair", *CAR).stdout.startswith("consistent")


def test_explain_lists_every_reason():
    told = ("--tell", "P => Q", "--tell", "P", "--tell", "Q & R", "--tell", "S")
    run = tollens("explain", "Q", *told, "--all", "--json")
    assert sentences(run.json["explanations"]) == [["P => Q", "P"], ["Q & R"]]
    assert run.json["verdict"] == "entailed"
    run = tollens("explain", *told, "--tell", "~Q", "--all", "--json")
    assert sentences(run.json["conflicts"]) == [["P => Q", "P", "~Q"], ["Q & R", "~Q"]]


def test_explain_all_where_no_sentence_is_needed_or_none_will_do():
    assert "valid" in tollens("explain", "P | ~P", "--tell", "P", "--all").stdout
    run = tollens("explain", "Q", "--tell", "Q", "--tell", "P", "--all", "--among", "P")
    assert "the fixed sentences alone" in run.stdout
    run = tollens("explain", "Q", "--tell", "P | Q", "--all", "--json")
    assert run.json["counter_model"] == {"Q": False, "P": True}


@pytest.mark.parametrize(
    "command", [("repair",), ("explain", "--all"), ("best", "--cost", "x1=1")], ids=lambda c: c[0]
)
def test_running_out_of_time_is_no_answer(command):
    places = [[f"x{11 * pigeon + hole + 1}" for hole in range(11)] for pigeon in range(12)]
    told = [" | ".join(row) for row in places]
    holes = zip(*places, strict=True)
    told += [f"~{one} | ~{other}" for hole in holes for one, other in combinations(hole, 2)]
    run = tollens(*command, "--kb", "-", "--timeout", 0.05, "--json", stdin="\n".join(told))
    assert run.status == 3
    assert "timeout" in run.json["reason"]
    assert not run.json.get("complete")
    assert not run.json.get("optimal")


def test_simplify():
    assert tollens("simplify", "A & B | A & ~B").stdout == "A\n"
    run = tollens("simplify", "A & B | A & C", "--form", "cnf", "--json")
    assert run.json == {"sentence": "A & (B | C)", "form": "cnf", "optimal": True}


def test_a_rule_takes_no_cost_for_it_could_mean_two_things():
    rule = "for i in 1..2: P[i]"
    refused = tollens("best", "P1 | P2", "--cost", f"{rule}=3")
    assert (refused.status, "not with a rule" in refused.stderr) == (2, True)
    with pytest.raises(TollensError, match="not with a rule"):
        KnowledgeBase("P1 | P2").best({rule: 3})
