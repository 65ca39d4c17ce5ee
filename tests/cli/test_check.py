import pytest

from tests.support import ROOT, tollens

KB = ROOT / "examples" / "wumpus.kb"


@pytest.fixture(scope="module")
def proof():
    return tollens("prove", "~P1,2", "--kb", KB, "--json").stdout


def test_a_saved_proof_is_valid(tmp_path):
    tollens("prove", "~P1,2", "--kb", KB, "-o", tmp_path / "p.json")
    run = tollens("check", tmp_path / "p.json", "--kb", KB)
    assert run.status == 0
    assert run.stdout.startswith(
        "valid: ¬P1,2 follows in 5 steps from 2 sentences of the knowledge"
    )


def test_without_a_kb_it_lists_what_was_taken_on_trust(proof):
    assert "that the proof quotes\n  R2: B1,1" in tollens("check", "-", stdin=proof).stdout
    result = tollens("check", "-", "--json", stdin=proof).json
    assert (result["valid"], result["checked_against_kb"]) == (True, False)
    assert result["sources"] == ["B1,1 <=> P1,2 | P2,1", "~B1,1"]


def test_a_corrupted_proof_fails_at_its_step(proof):
    run = tollens("check", "-", "--json", stdin=proof.replace('["~B1,1"]', '["B1,1"]'))
    assert (run.status, run.json["valid"], run.json["step"]) == (2, False, 2)
    assert "standard input: step 2 is wrong" in run.stderr


def test_another_kb_is_refused_even_an_empty_one(proof, tmp_path):
    (tmp_path / "empty.kb").write_text("# nothing\n")
    for options in (["--tell", "~B1,1"], ["--kb", tmp_path / "empty.kb"]):
        run = tollens("check", "-", *options, stdin=proof)
        assert (run.status, run.stdout) == (2, "")
        assert "was not told B1,1 <=>" in run.stderr


def test_a_proof_of_something_else_than_the_file_asks_is_refused(tmp_path):
    (tmp_path / "kb.txt").write_text("TELL\na; b\nASK\nb\n")
    proof = tollens("prove", "a", "--kb", tmp_path / "kb.txt", "--json").stdout
    run = tollens("check", "-", "--kb", tmp_path / "kb.txt", stdin=proof)
    assert (run.status, "the proof is of a, but the exercise asks for b" in run.stderr) == (2, True)


def test_what_is_no_proof_is_bad_input():
    answer = tollens("prove", "P", "--tell", "P | Q", "--json").stdout
    for text, message in [
        (answer, "no proof"),
        ("", "not the JSON"),
        ("[]", "not a Tollens proof"),
    ]:
        run = tollens("check", "-", stdin=text)
        assert run.status == 2
        assert message in run.stderr


@pytest.mark.parametrize("command", ["prove", "derive"])
def test_saved_json_obeys_the_exercise(command):
    argument = "P => Q, ~Q |- ~P"
    saved = tollens(command, argument, "--json").stdout
    own = "resolution" if command == "prove" else "forallx"
    assert tollens("check", "-", argument, "--system", own, stdin=saved).status == 0
    for options, words in [
        ([argument, "--system", "forallx-basic"], "not a rule of the system forallx-basic"),
        ([argument, "--forbid", "MT", "--forbid", "Res"], "is forbidden"),
        (["P => Q, ~Q |- ~Q"], "but the exercise asks for ~Q"),
    ]:
        run = tollens("check", "-", *options, "--json", stdin=saved)
        assert (run.status, run.json["valid"], words in run.stderr) == (2, False, True)
