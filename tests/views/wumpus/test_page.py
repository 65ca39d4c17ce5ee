from dataclasses import replace

from tollens.agents import Hybrid, record
from tollens.agents.games.replay import Reel
from tollens.views.wumpus import replay_page, tiles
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


def test_names_and_reasons_stay_text(page, tmp_path):
    text = "</script><!--<img src=x onerror=boom()>/*GAME*/"
    replay = record(Hybrid, name=text)
    moves = (replace(replay.moves[0], reason=text), *replay.moves[1:])
    open_page(page, tmp_path, replace(replay, moves=moves))
    assert page.inner_text("#reason") == text
    assert text in page.inner_text("#heading")
    assert page.locator("img").count() == 0
