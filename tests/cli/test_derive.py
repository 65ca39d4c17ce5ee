import pytest

from tests.support import ROOT, tollens
from tollens import KnowledgeBase

KB = ROOT / "examples" / "wumpus.kb"
TOLD = ["--tell", "P => Q", "--tell", "~Q"]
WIDE = " | ".join(f"Always & Second{n} & Third{n}" for n in range(6))


def test_json_has_the_lines():
    result = tollens("derive", "~P", *TOLD, "--basic", "--json").json
    assert (result["verdict"], result["version"]) == ("entailed", 1)
    assert [(x["depth"], x["sentence"], x["rule"], x["cites"]) for x in result["lines"][2:]] == [
        (1, "P", "AS", []),
        (1, "Q", "=>E", [1, 3]),
        (1, "False", "~E", [2, 4]),
        (0, "~P", "~I", [[3, 5]]),
    ]


def test_what_does_not_follow_gets_a_counter_model_and_no_file(tmp_path):
    run = tollens("derive", "P", *TOLD, "--json", "-o", tmp_path / "d.tex")
    assert (run.status, run.json["verdict"], run.json["lines"]) == (0, "not-entailed", None)
    assert run.json["counter_model"] == {"P": False, "Q": False}
    assert not list(tmp_path.iterdir())


def test_a_timeout_is_unknown():
    run = tollens("derive", "~P1,2", "--kb", KB, "--timeout", "0", "--json")
    assert (run.status, run.json["verdict"]) == (3, "unknown")


@pytest.mark.parametrize(
    "command", [["derive"], ["derive", "--json"], ["prove"], ["prove", "--backend", "resolution"],
                ["prove", "--textbook"]]
)  # fmt: skip
@pytest.mark.parametrize(
    ("query", "told"),
    [("~P1,2", ["--kb", KB]), ("Q | ~Q", []), ("Z", ["--tell", "A", "--tell", "~A"])],
)
def test_what_is_printed_checks_again(command, query, told):
    printed = tollens(*command, query, *told).stdout
    for options in ([], told):
        run = tollens("check", "-", *options, "--json", stdin=printed)
        assert (run.status, run.json["valid"]) == (0, True), printed


@pytest.mark.parametrize(("query", "told"), [("Always", WIDE), (f"~({WIDE})", "~Always")])
def test_a_printed_proof_with_helpers_and_long_sentences_checks_again(query, told):
    printed = tollens("prove", query, "--tell", told).stdout
    assert "@" in printed
    assert tollens("check", "-", stdin=printed).status == 0
    assert tollens("check", "-", query, "--tell", told, stdin=printed).status == 0
    assert tollens("check", "-", query, "--tell", "Other", stdin=printed).status == 2


def test_a_wrong_line_is_reported_with_its_number():
    run = tollens("check", "-", "--json", stdin="# Homework\nP -> Q :PR\nQ :PR\nP :MP 1,2\n")
    assert (run.status, run.json["valid"], run.json["step"]) == (2, False, 3)
    assert "line 4: the proof's line 3 is wrong: it does not follow" in run.stderr
    assert "affirming the consequent" in run.stderr


def test_the_goal_comes_from_the_argument_or_the_ask_section(tmp_path):
    (tmp_path / "q.txt").write_text("TELL\np; p => q;\nASK\nq\n")
    for goal in (["q"], ["--kb", tmp_path / "q.txt"]):
        run = tollens("check", "-", *goal, stdin="p :PR\np => q :PR")
        assert (run.status, "not reached q" in run.stderr) == (2, True)
        run = tollens("check", "-", *goal, "--hint", stdin="p :PR\np => q :PR")
        assert (run.status, run.stdout.splitlines()[-1]) == (0, "q  :Modus Ponens 2, 1")


def test_explain_in_steps_cites_labels():
    run = tollens("explain", "~P1,2", "--kb", KB, "--steps")
    assert run.stdout.splitlines()[1:] == ["1. ¬B1,1  by R4", "2. ¬P1,2  by R2, from 1"]
    steps = tollens("explain", "~P1,2", "--kb", KB, "--steps", "--json").json["steps"]
    assert (steps[1]["facts"], steps[1]["cites"]) == (["~P1,2"], [1])
    assert tollens("explain", "P1,2", "--kb", KB, "--steps", "--json").json["steps"] is None


def test_why_in_the_wumpus_world_offers_a_derivation(tmp_path):
    run = tollens("wumpus", "why", "2,2", "--derive", "-o", tmp_path / "why.json")
    printed = run.stdout[run.stdout.index("Derivation of") :]
    assert "Premise (There is no stench at (2,1).)" in printed
    assert tollens("check", "-", stdin=printed).stdout.startswith("valid: ¬P2,2 ∧ ¬W2,2")
    assert tollens("check", tmp_path / "why.json").status == 0
    assert (
        tollens("wumpus", "why", "4,4", "--step", "0", "--derive", "--json").json["lines"] is None
    )


def test_an_argument_with_no_premises_allows_none():
    assert tollens("check", "-", "|- Q", stdin="Q :PR").status == 2
    assert tollens("check", "-", "Q |- Q", stdin="Q :PR").status == 0


def test_the_query_is_decided_once(monkeypatch):
    asked, answer = [], KnowledgeBase._answer

    def noting(kb, store, query, *rest):
        asked.append(str(query))
        return answer(kb, store, query, *rest)

    monkeypatch.setattr(KnowledgeBase, "_answer", noting)
    assert tollens("derive", "~P", *TOLD).status == 0
    assert asked.count("~P") == 1


def test_a_backend_that_uses_up_the_timeout_ends_the_command():
    endless = "walksat:max_flips=1000000000"
    told = ["--tell", "(A | B) & (A | ~B)"]
    run = tollens("derive", "A", *told, "--backend", endless, "--timeout", 0.05)
    assert (run.status, run.stdout) == (3, "")
    assert "timeout of 0.05 s" in run.stderr
