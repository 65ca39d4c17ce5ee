from dataclasses import replace

import pytest

from tests.agents.wumpus.caves import RULES, odd_cave
from tollens.agents import Hybrid, record
from tollens.agents.games.guide import knowledge_at_each_step
from tollens.agents.games.replay import Reel
from tollens.views.wumpus import explanations, replay_page, tiles
from tollens.worlds.wumpus import parse_cave


def open_page(page, tmp_path, replay):
    (tmp_path / "game.html").write_text(replay_page(replay), "utf-8")
    page.goto((tmp_path / "game.html").as_uri())


def test_the_slider_shows_each_step_as_the_terminal_does(page, tmp_path):
    replay = record(Hybrid, parse_cave(". . G P\nW . . .\nA W P G"), "hcmus")
    assert replay.ending().wumpuses != replay.cave.wumpuses
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    open_page(page, tmp_path, replay)
    reel = Reel(replay.cave, replay.rules, replay.moves)
    for step in range(len(replay.moves), -1, -1):
        page.fill("#step", str(step))
        frame = reel.frame(step)
        assert page.inner_text("#score") == str(frame.score)
        assert frame.thought.reason in page.text_content("#reason")
        shown = page.evaluate(
            "Object.fromEntries([...document.querySelectorAll('#cave .tile')].map(tile =>"
            " [tile.dataset.square, [...tile.children].map(mark => mark.textContent)]))"
        )
        for x, y in replay.cave.squares():
            marks = [mark.word for mark in tiles.cave_tile(replay.cave, frame, (x, y), False).marks]
            here = (x, y) == frame.position
            assert shown[f"{x},{y}"][here:] == marks[here:]
    assert len(requests) == 1


def test_the_controls(page, tmp_path):
    open_page(page, tmp_path, record(Hybrid))
    page.click("#next")
    assert page.inner_text('#map [data-square="2,2"]') == "56%"
    assert page.inner_text('#map [data-square="1,2"]') == "safe"
    page.uncheck("#risks")
    assert page.inner_text('#map [data-square="2,2"]') == "?"
    assert "WUMPUS" in page.inner_text("#cave")
    page.uncheck("#reveal")
    assert "WUMPUS" not in page.inner_text("#cave")
    page.keyboard.press("ArrowLeft")
    assert page.input_value("#step") == "0"
    page.select_option("#speed", "30")
    page.click("#play")
    page.get_by_text("Climbed out with the gold").wait_for()


def test_a_click_or_the_keyboard_asks_why(page, tmp_path):
    open_page(page, tmp_path, record(Hybrid))
    page.click('#map [data-square="2,2"]')
    assert "has not stood beside it" in page.inner_text("#why")
    page.keyboard.press("ArrowRight")
    assert page.inner_text("#conclusion") == "(2,2) is undetermined, with a risk of 55.6%."
    assert "56%\xa0risk of death" in page.text_content("#legend")
    page.fill("#step", "6")
    assert page.inner_text("#conclusion") == "(2,2) is safe."
    assert "There is no breeze at (1,2)." in page.inner_text("#reasons")
    assert "~B1,2" in page.locator("#reasons code").all_inner_texts()
    page.focus("#map")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("ArrowLeft")
    assert page.inner_text("#conclusion") == "(1,3) holds a live wumpus."
    assert page.input_value("#step") == "6"


@pytest.mark.parametrize("rules", RULES)
def test_each_kept_answer_is_what_asking_at_that_step_concludes(rules):
    for seed in range(8):
        replay = record(Hybrid, odd_cave(seed, sides=(3, 5)), rules)
        actions = [move.action for move in replay.moves]
        steps = knowledge_at_each_step(replay.cave, replay.rules, actions, "cdcl")
        kept = {}
        for knowledge, answers in zip(steps, explanations.explanations(replay), strict=True):
            kept |= {answer["at"]: answer for answer in answers}
            for square in knowledge.beliefs():
                fresh = knowledge.why(square)
                assert kept[square]["conclusion"] == fresh.conclusion
                assert fresh.claim is not None or kept[square]["reasons"] == fresh.reasons


def test_a_long_game_says_where_its_answers_stop(page, tmp_path, monkeypatch):
    monkeypatch.setattr(explanations, "MOST_ANSWERS", 4)
    open_page(page, tmp_path, record(Hybrid))
    page.click('#cave [data-square="2,2"]')
    page.fill("#step", "6")
    assert page.inner_text("#conclusion") == "This long game has answers only up to step 1."


def test_names_and_reasons_stay_text(page, tmp_path):
    text = "</script><!--<img src=x onerror=boom()>/*GAME*/"
    replay = record(Hybrid, name=text)
    moves = (replace(replay.moves[0], reason=text), *replay.moves[1:])
    open_page(page, tmp_path, replace(replay, moves=moves))
    assert page.inner_text("#reason") == text
    assert text in page.inner_text("#heading")
    assert page.locator("img").count() == 0
