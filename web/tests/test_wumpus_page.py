"""The Wumpus world, watched, played and edited."""

import pytest
from playwright.sync_api import expect

from tollens.agents import load_agent, play
from tollens.agents.games.loading import BUILT_IN
from tollens.worlds.wumpus import Cave
from tollens.worlds.wumpus.grids import format_cave
from web.tests.test_legibility import SMALLEST_TEXT

WAY_TO_THE_GOLD = ["ArrowRight", "ArrowUp", "ArrowUp", "ArrowUp", "g"]
WAY_OUT = ["ArrowLeft", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowLeft", "ArrowLeft", "c"]
LARGE = format_cave(Cave(20, 20, {(9, 9)}, {(20, 20)}, {(3, 2), (12, 2)}))
SMALLEST_SIGN = "signs => Math.min(...signs.map((each) => each.getBoundingClientRect().width))"


def square(page, at):
    return page.get_by_role("button", name=f"Square {at}")


def test_each_agent_scores_as_it_does_outside_the_browser(visit):
    page = visit.open(page="wumpus")
    for agent in BUILT_IN:
        page.get_by_role("combobox", name="Agent").select_option(agent)
        expect(page.locator(".verdict[aria-busy=false]")).to_contain_text("Step 0")
        visit.press("Last step")
        result = play(load_agent(agent))
        expect(visit.status).to_contain_text(f"Score {result.score} after {len(result.actions)}")
        visit.press("First step")


def test_a_game_steps_both_ways_and_runs(visit):
    page = visit.open(page="wumpus", step="3")
    expect(page.locator(".verdict")).to_contain_text("Step 3 ")
    visit.press("Step back")
    expect(page.locator(".verdict")).to_contain_text("Step 2 ")
    visit.open(page="wumpus", cave="A G")
    visit.press("Run")
    expect(visit.status).to_contain_text("Climbed out with the gold")
    expect(page.get_by_role("button", name="Run")).to_be_visible()


def test_a_square_says_why_with_a_proof(visit):
    page = visit.open(page="wumpus", step="8")
    square(page, "1,3").click()
    expect(page.get_by_role("heading", name="(1,3) holds a live wumpus.")).to_be_visible()
    expect(page.get_by_role("img", name="resolution refutation")).to_be_visible()
    square(page, "1,3").press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="(2,3) is safe.")).to_be_visible()


def test_the_keys_win_a_game(visit):
    page = visit.open(page="wumpus", mode="play")
    page.evaluate("document.activeElement.blur()")
    expect(visit.status).to_contain_text("Find the gold")
    expect(square(page, "3,1")).to_have_accessible_name("Square 3,1")
    for key in WAY_TO_THE_GOLD + WAY_OUT:
        page.keyboard.press(key)
    expect(visit.status).to_have_text("Climbed out with the gold. Score 988 after 12 actions.")


def test_buttons_lose_a_game_and_undo_takes_it_back(visit):
    page = visit.open(page="wumpus", mode="play")
    visit.press("East")
    visit.press("East")
    expect(visit.status).to_contain_text("Fell into the pit at (3,1)")
    visit.press("Undo")
    expect(square(page, "3,1")).to_have_accessible_name("Square 3,1; 56% risk")
    page.get_by_label("Hide what is proved").check()
    expect(square(page, "3,1")).to_have_accessible_name("Square 3,1")


def test_a_random_cave_is_played_unseen(visit):
    page = visit.open(page="wumpus", mode="play", cave="A P .\n. . .\nW G .", moves="f")
    expect(visit.status).to_contain_text("Fell into the pit")
    visit.press("Random cave")
    expect(visit.status).to_contain_text("Find the gold")
    expect(page.get_by_role("button", name="Square")).to_have_count(9)
    expect(page.get_by_role("button", name="holds")).to_have_count(0)


def test_an_edited_cave_is_the_one_played(visit):
    page = visit.open(page="wumpus", mode="edit")
    square(page, "1,1").click()
    expect(visit.status).to_have_text("The start (1,1) holds a pit.")
    square(page, "2,1").click()
    square(page, "3,1").click()
    page.get_by_label("Width").fill("3")
    page.keyboard.press("Enter")
    drawn = "tollens cave 1\n.  .  .\nW  G  P\n.  .  .\nA  P  .\n"
    expect(page.get_by_label("The cave as text")).to_have_value(drawn)
    visit.press("Play", "tab")
    visit.press("East")
    expect(visit.status).to_contain_text("Fell into the pit at (2,1)")


def test_keys_after_a_death_need_no_undo(visit):
    page = visit.open(page="wumpus", mode="play", moves="EEENg")
    expect(visit.status).to_contain_text("Fell into the pit at (3,1)")
    page.keyboard.press("u")
    expect(visit.status).to_have_text("Moved to (2,1).")


def test_menus_and_tabs_leave_the_keys_to_the_game(visit):
    page = visit.open(page="wumpus", mode="play")
    page.get_by_label("Rules").press("ArrowRight")
    expect(visit.status).to_have_text("Moved to (2,1).")
    page.get_by_role("tab", name="Play").press("ArrowLeft")
    expect(visit.status).to_have_text("Turned to face north.")
    expect(page.get_by_label("Rules")).to_have_value("book")


def test_stop_keeps_a_watched_game(visit):
    page = visit.open(page="wumpus", cave=LARGE, agent="temporal:routes=satplan", step="1")
    expect(page.locator(".verdict[aria-busy=false]")).to_contain_text("Step 1 ")
    visit.press("Last step")
    visit.press("Stop")
    expect(visit.status).to_have_text("Stopped.")
    expect(page.get_by_role("button", name="agent facing")).to_be_visible()
    visit.press("Step forward")
    expect(page.locator(".verdict")).to_contain_text("Step 2 ")


def test_a_cave_is_widened_warned_of_and_shared_unseen(visit):
    page = visit.open(page="wumpus", mode="edit")
    expect(page.get_by_label("Width")).to_have_value("4")
    page.get_by_label("Width").select_text()
    page.keyboard.type("15\n", delay=100)
    expect(page.get_by_role("button", name="Square")).to_have_count(60)
    expect(page.get_by_role("button", name="holds")).to_have_count(5)
    page.get_by_label("The cave as text").fill("4 4\n0 2\n1 2\n2\n2 0\n9 9\n")
    expect(page.get_by_text("pits outside the cave are dropped")).to_be_visible()
    visit.press("Copy a link to play")
    page.goto(page.evaluate("navigator.clipboard.readText()"))
    expect(visit.status).to_contain_text("Find the gold")
    expect(page.get_by_role("button", name="holds")).to_have_count(0)


@pytest.mark.parametrize(("width", "height", "least"), [(360, 640, 10), (1280, 720, 16)])
def test_a_large_cave_is_legible_and_follows_the_agent(visit, width, height, least):
    size = visit.page.viewport_size
    visit.page.set_viewport_size({"width": width, "height": height})
    for state in ({"step": "40"}, {"mode": "play", "moves": "E" * 12}):
        page = visit.open(page="wumpus", cave=LARGE, **state)
        steps = state.get("step", 12)
        expect(page.locator(".verdict[aria-busy=false]")).to_contain_text(f"Step {steps} ")
        page.evaluate("scrollTo(0, 0)")
        assert page.evaluate(SMALLEST_TEXT) >= least
        assert page.locator(".board .icon").evaluate_all(SMALLEST_SIGN) >= least
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        agent = page.get_by_role("button", name="agent facing")
        for part in (agent, page.locator(".frame"), page.locator(".verdict")):
            expect(part).to_be_in_viewport(ratio=0.99)
    for mode in ("code", "edit"):
        visit.open(page="wumpus", mode=mode, square="2,1")
        expect(visit.status).to_contain_text("Press Run" if mode == "code" else "Pick a thing")
        expect(page.locator("[aria-busy=true]")).to_have_count(0)
        assert page.evaluate(SMALLEST_TEXT) >= least
    visit.page.set_viewport_size(size)
