"""`tollens models --sample`."""

import pytest

from tests.support import tollens


def test_samples_are_models_and_follow_the_seed():
    def drawn(*more):
        return tollens("models", "A | B", "--sample", "60", "--json", *more).json

    found = drawn()
    assert (found["symbols"], found["seed"], len(found["models"])) == (["A", "B"], 0, 60)
    assert {tuple(model.values()) for model in found["models"]} == {(1, 0), (0, 1), (1, 1)}
    assert found == drawn("--seed", "0")
    assert found["models"] != drawn("--seed", "1")["models"]
    assert drawn("--prior", "A=0", "--only-true")["models"] == [{"B": True}] * 60


def test_samples_go_by_a_file_s_projection_and_weights(tmp_path):
    file = tmp_path / "weighted.cnf"
    file.write_text("p cnf 3 1\nc p show 1 2 0\nc p weight 1 0 0\nc p weight -1 2 0\n1 2 0\n")
    run = tollens("models", "--kb", file, "--sample", "9", "--json")
    assert run.json["models"] == [{"x1": False, "x2": True}] * 9


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("A", "--seed", "1"), "add --sample"),
        (("A", "--prior", "A=1"), "add --sample"),
        (("A", "--sample", "2", "--all"), "takes no --all"),
        (("A & ~A", "--sample", "2"), "no model to draw"),
    ],
)
def test_mistakes_are_named(arguments, message):
    run = tollens("models", *arguments)
    assert run.status == 2
    assert message in run.stderr
