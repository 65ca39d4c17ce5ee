"""Proofs as people have posted them, with the verdict that each must get."""

import json

from tests.support import tollens


def test_each_posted_proof_gets_its_verdict(shared_data, tmp_path):
    wrong = []
    for row in (shared_data / "typed-proofs.jsonl").read_text(encoding="utf-8").splitlines():
        case = json.loads(row)
        files = {"FILE": tmp_path / "proof.txt", "KB": tmp_path / "told.kb"}
        files["FILE"].write_text(case["file"], encoding="utf-8")
        files["KB"].write_text(case.get("kb", ""), encoding="utf-8")
        result = tollens(*[files.get(word, word) for word in case["args"]], "--json")
        if not result.stdout or not case["expect"].items() <= result.json.items():
            wrong.append((case["args"], case["file"], result.stderr))
    assert not wrong, "\n".join(map(str, wrong))
