import pytest

from tollens.agents import Agent, Cautious, play, record
from tollens.agents.games.building import as_factory
from tollens.errors import TollensError
from tollens.worlds.wumpus import Briefing

BRIEFING = Briefing()


class Bare:
    given = "nothing"

    def act(self, percept):
        return "climb"


class Required(Bare):
    def __init__(self, told):
        self.given = told


class Tuned(Bare):
    def __init__(self, depth=3):
        self.given = depth


class Named(Bare):
    def __init__(self, briefing=None):
        self.given = briefing


class Annotated(Bare):
    def __init__(self, told: Briefing | None = None):
        self.given = told


class Forwarding(Required):
    def __init__(self, *arguments):
        super().__init__(*arguments)


class Declared(Agent):
    given = "nothing"


class DeclaredRequired(Agent, Required):
    pass


@pytest.mark.parametrize(
    ("maker", "given"),
    [
        (Bare, "nothing"),
        (Declared, "nothing"),
        (Tuned, 3),
        (lambda: Tuned(5), 5),
        *((maker, BRIEFING) for maker in (Required, Named, Annotated, Forwarding)),
        (DeclaredRequired, BRIEFING),
    ],
)
def test_the_briefing_goes_only_to_a_constructor_that_asks_for_it(maker, given):
    assert [as_factory(maker)(BRIEFING).given for _ in range(2)] == [given, given]


def test_play_and_record_build_agents_as_the_commands_do():
    assert play(Bare).actions == ("climb",)
    assert record(Bare).ending().score == -1


@pytest.mark.parametrize(("agent", "message"), [(Cautious(BRIEFING), "class"), ("hybrid", "load_")])
def test_what_cannot_make_an_agent_is_refused(agent, message):
    with pytest.raises(TollensError, match=message):
        play(agent)
