import gzip
import json
from pathlib import Path

import pytest

from tests.kb.proofs.cases import HOSTILE, book_kb, book_proof, pigeonhole_proof, wide_kb
from tollens import KnowledgeBase, TollensError
from tollens.errors import LimitError
from tollens.kb.proofs import Proof, document

SAMPLE = Path(__file__).with_name("version-1.json")


@pytest.mark.parametrize(
    "make",
    [
        lambda: book_proof(source=HOSTILE + "\udcff", label="R2"),
        lambda: wide_kb().prove("Y0"),
        lambda: pigeonhole_proof(4),
        lambda: KnowledgeBase().prove("True"),
        lambda: KnowledgeBase("雨 => Nässe", "雨").prove("Nässe"),
    ],
)
def test_a_saved_proof_loads_back_the_same(make, tmp_path):
    proof = make()
    proof.save(tmp_path / "proof.json")
    loaded = Proof.load(tmp_path / "proof.json")
    assert loaded == proof
    assert loaded.check()


def test_version_1_still_loads():
    proof = Proof.load(SAMPLE)
    assert proof.check(book_kb())
    assert (str(proof.query), len(proof.steps)) == ("~P1,2", 5)


def test_a_saved_proof_with_helpers_still_checks():
    """This fails if conversion to CNF changes, which would void the proofs that people keep."""
    assert Proof.load(SAMPLE.with_name("version-1-helpers.json")).check(wide_kb())


@pytest.mark.parametrize(
    "encode",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: gzip.compress(text.encode()),
        lambda text: json.dumps(json.loads(text), indent="\t", sort_keys=True).encode(),
    ],
)
def test_files_as_people_save_them(encode, tmp_path):
    (tmp_path / "proof").write_bytes(encode(SAMPLE.read_text()))
    assert Proof.load(tmp_path / "proof") == Proof.load(SAMPLE)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "has version 2"),
        ('"version": 1', '"version": true', "whole number"),
        ("tollens-proof", "other", "not a Tollens proof"),
        ('"query": "~P1,2"', '"query": "~"', '"query" of the proof cannot be read'),
        ('"query": "~P1,2"', '"query": "A", "query": "~P1,2"', "same key twice"),
        ('"id": 2, "sentence"', '"id": 1, "sentence"', "two sources are numbered 1"),
        ('"id": 5', '"id": 6', "step 5 is numbered 6"),
        ('"clause": []', '"clause": [1]', '"clause" of step 5'),
        ('"clause": []', '"clause": ""', '"clause" of step 5'),
        ('"resolvent"', '"lemma"', '"kind" of step 4'),
        ('"parents": [1, ', '"parents": [9, ', "two earlier steps"),
        ('"source": 2', '"source": 3', "cites source 3"),
        ('"id": 5,', '"id": 5', "line 11, column 12"),
        ('"id": 5', '"id": ' + "9" * 5000, "too long a number"),
        ('"id": 5', '"id": ' + "[" * 200_000, "nested too deeply"),
    ],
    ids=lambda value: value[:24],
)
def test_a_broken_file_gets_its_cause(old, new, message, tmp_path):
    (tmp_path / "p.json").write_text(SAMPLE.read_text().replace(old, new, 1))
    with pytest.raises(TollensError, match=message) as caught:
        Proof.load(tmp_path / "p.json")
    assert caught.value.place.source.endswith("p.json")


def test_no_value_in_any_field_crashes_or_proves_another_query():
    fields = json.loads(SAMPLE.read_text())
    harmless = {"verdict", "backend", "label", "file", "line", "column"}
    for item in [fields, *fields["sources"], *fields["steps"]]:
        for key, kept in list(item.items()):
            for item[key] in [None, 0, -1, 1.5, True, "", "Z", [], [[]], ["Z"], {}, {"clause": []}]:
                try:
                    Proof(*document.read(json.dumps(fields), "p.json")).check()
                except TollensError:
                    continue
                assert item[key] == kept or key in harmless
            item[key] = kept


def test_a_proof_that_could_not_be_loaded_again_is_not_saved(monkeypatch, tmp_path):
    monkeypatch.setattr(document, "MAX_FILE_BYTES", 100)
    (tmp_path / "p.json").write_text("kept")
    with pytest.raises(LimitError, match="loaded again"):
        book_proof().save(tmp_path / "p.json")
    assert (tmp_path / "p.json").read_text() == "kept"
