"""The agent that a user writes in the page."""

import subprocess
import sys

from playwright.sync_api import expect

LOOP = "class A:\n    def act(self, percept):\n        print('in')\n        while True: pass\n"
SPY = """\
import js
js.BroadcastChannel.new("spy").postMessage("ran")
class A:
    def act(self, percept):
        return "climb"
"""
LISTEN = "window.runs = 0; (window.spy = new BroadcastChannel('spy')).onmessage = () => runs++"


def editor(page):
    return page.get_by_role("textbox", name="Your agent")


def test_the_first_agent_plays_scores_and_runs_in_the_terminal(visit, tmp_path):
    page = visit.open(page="wumpus", mode="code")
    expect(visit.status).to_contain_text("Press Run")
    visit.press("Run")
    expect(visit.status).to_contain_text("is proved safe")
    expect(page.get_by_role("region", name="Printed")).to_contain_text("Told ~(P2,1 | P1,2)")
    visit.press("Last step")
    expect(visit.status).to_contain_text("Climbed out with the gold")
    (tmp_path / "my_agent.py").write_bytes(visit.download("my_agent.py"))
    command = [sys.executable, "-m", "tollens", "wumpus", "run", "--agent", "my_agent.py"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert visit.status.inner_text() in run.stdout
    visit.press("Score on 200 caves")
    expect(page.get_by_role("row", name="Died")).to_contain_text("0.0%")
    expect(page.get_by_role("columnheader", name="hybrid")).to_be_visible()


def test_an_error_is_marked_and_stop_keeps_the_code(visit):
    page = visit.open(page="wumpus", mode="code")
    editor(page).fill("class A:\n    def act(self, percept):\nreturn forward")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    visit.press("Run")
    expect(page.get_by_role("button", name="Error on line 3: NameError")).to_be_visible()
    editor(page).fill(LOOP)
    visit.press("Run")
    visit.press("Stop")
    expect(visit.status).to_have_text("Your agent was stopped on line 4.")
    expect(page.get_by_role("region", name="Printed")).to_contain_text("in")
    visit.press("Start again")
    visit.press("Bring my code back")
    expect(editor(page)).to_have_value(LOOP)


def test_code_in_a_link_runs_only_when_a_button_says_so(visit):
    visit.context.add_init_script(LISTEN)
    page = visit.open(page="wumpus", mode="code", code=SPY, step="end", square="1,1", agent="code")
    page.reload()

    def change_everything():
        page.get_by_label("Rules").select_option("uci")
        visit.press("Random cave")
        for tab in ("Play", "Edit the cave", "Watch an agent", "Your agent"):
            visit.press(tab, "tab")
        page.keyboard.press("ArrowRight")
        expect(page.locator(".verdict[aria-busy=false]")).to_contain_text("Press Run")

    expect(editor(page)).to_have_value(SPY)
    change_everything()
    expect(page.get_by_text("This code came with the link")).to_be_visible()
    visit.press("Run")
    expect(visit.status).to_contain_text("Climbed out")
    assert page.evaluate("runs") == 1
    change_everything()
    visit.open(page="wumpus", mode="code", code=f"{SPY}# another")
    expect(page.get_by_text("This code came with the link")).to_be_visible()
    visit.press("Run")  # The worker takes its jobs in turn, so any stray run would come first.
    expect(visit.status).to_contain_text("Climbed out")
    assert page.evaluate("runs") == 2
