"""The AND-OR graph of forward and backward chaining, with the rules that fired in bold.

A symbol is an OR node: any one of its arrows proves it. A rule with several premises is an AND
node. The negated query is a rule that concludes False; where its one premise is the query, the
graph ends at that symbol.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import inf

from tollens.export import looks
from tollens.export.drawing import Arrow, Drawing, Node, Stroke
from tollens.export.typesetting import short
from tollens.kb.backends.horn_rules import FALSE, HornRule, as_rule
from tollens.kb.backends.protocol import Shows
from tollens.kb.backends.steps import Agenda, Counted, Failed, Inferred, Sought, Tried
from tollens.kb.searches.recording import Recording

MANY_RULES = 60  # Of more than these, only those that the search touched are in the graph.
LOOKS = looks.named(
    fact=looks.GIVEN,
    inferred=looks.DERIVED,
    query=looks.ASKED,
    sought_but_not_proved=looks.FAILED,
    not_reached=looks.IDLE,
) | {"all-of": looks.JOINT}


class Chaining:
    """What a recording says of each symbol. Those inferred and those sought count from 1."""

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        inferences = [step for step in recording.steps if isinstance(step, Inferred)]
        goals = [step.variable for step in recording.steps if isinstance(step, Sought)]
        self.inferred = {step.variable: n for n, step in enumerate(inferences, 1)}
        self.sought = {variable: n for n, variable in enumerate(dict.fromkeys(goals), 1)}
        self.fired = {HornRule(step.premises, step.variable) for step in inferences}
        told = list(map(as_rule, recording.posed.clauses))
        asked = list(map(as_rule, recording.posed.query or ()))
        self.facts = {rule.conclusion for rule in told if not rule.premises}
        self.supposed = {rule.conclusion for rule in asked if not rule.premises} - self.facts
        self.query = None
        if len(asked) == 1 and asked[0].conclusion == FALSE and len(asked[0].premises) == 1:
            self.query = asked.pop().premises[0]
            if not any(rule.conclusion == FALSE and rule in self.fired for rule in told):
                self.inferred.pop(FALSE, None)
        if recording.shows is Shows.FORWARD_CHAINING:  # A rule may fire for what is known already.
            # The book stops as it takes the query from the agenda, and counts nothing down for it.
            counted = self.inferred.keys() - ({self.query} if recording.is_textbook else set())
            self.fired |= {rule for rule in told + asked if counted.issuperset(rule.premises)}
        self.goals = set(asked)
        self.rules = list(dict.fromkeys(told + asked))
        self.left_out = 0
        if len(self.rules) > MANY_RULES:
            touched = list(filter(self._is_touched, self.rules))
            self.rules, self.left_out = touched, len(self.rules) - len(touched)

    def _is_touched(self, rule: HornRule) -> bool:
        if self.recording.shows is Shows.BACKWARD_CHAINING:
            return rule.conclusion == FALSE or rule.conclusion in self.sought
        return rule in self.fired or any(premise in self.inferred for premise in rule.premises)

    def name(self, symbol: int) -> str:
        return "False" if symbol == FALSE else self.recording.shown(symbol)

    def text(self, rule: HornRule) -> str:
        return f"{' ∧ '.join(map(self.name, rule.premises))} ⇒ {self.name(rule.conclusion)}"


def drawing(recording: Recording) -> Drawing:
    chaining = Chaining(recording)
    ids = {each: number for number, each in enumerate(_in_order(chaining), 1)}
    nodes = [
        _symbol(each, number, chaining) if isinstance(each, int) else _joint(each, number, chaining)
        for each, number in ids.items()
    ]
    arrows = [arrow for rule in chaining.rules for arrow in _arrows(rule, ids, chaining)]
    way = "backward" if recording.shows is Shows.BACKWARD_CHAINING else "forward"
    subtitle = f"{way} chaining, with the rules that fired in bold"
    if chaining.left_out:
        subtitle += f"; {chaining.left_out:,} that it never touched are left out"
    return Drawing("", subtitle, nodes, arrows, LOOKS, upward=True, legend=True)


def in_steps(recording: Recording) -> tuple[Drawing, list[tuple[int, str, str]]]:
    """The textbook's steps, each as the node that it reaches, what happens, and why.

    Their drawing says nothing of how the search turns out, so it can be revealed as they go.
    """
    chaining, whole = Chaining(recording), drawing(recording)
    ids = {each: number for number, each in enumerate(_in_order(chaining), 1)}
    steps: list[tuple[int, str, str]] = []
    name = chaining.name

    def add(what: int | HornRule, text: str, reason: str) -> None:
        steps.append((ids.get(what, 0), text, reason))

    for step in recording.steps:
        match step:
            case Agenda(symbols, taken, again):
                agenda = f"Agenda: {', '.join(map(name, symbols)) or 'empty'}."
                if taken is None:
                    add(-1, "Start with the facts", agenda)
                else:
                    add(taken, f"Take {name(taken)}", "It is inferred already. " * again + agenda)
            case Counted(symbol, premises, left):
                rule = HornRule(premises, symbol)
                fires = f", so it fires, and {name(symbol)} joins the agenda" * (not left)
                add(rule, chaining.text(rule), f"Its count falls to {left}{fires}.")
            case Sought(symbol):
                add(symbol, f"Seek {name(symbol)}", "")
            case Tried(symbol, premises):
                rule = HornRule(premises, symbol)
                add(rule, f"Try {chaining.text(rule)}", "Each premise must be proved.")
            case Failed(symbol, cause):
                add(symbol, f"{name(symbol)} fails", f"{cause.capitalize()}.")
            case Inferred(symbol, premises) if recording.shows is Shows.BACKWARD_CHAINING:
                why = f"By {chaining.text(HornRule(premises, symbol))}." if premises else "A fact."
                add(symbol, f"{name(symbol)} is proved", why)
    roles = {"inferred": "symbol", "sought-but-not-proved": "symbol", "not-reached": "symbol"}
    unspoilt = replace(
        whole,
        subtitle="",
        nodes=[replace(n, role=roles.get(n.role, n.role), captions=()) for n in whole.nodes],
        arrows=[replace(arrow, stroke=Stroke.PLAIN) for arrow in whole.arrows],
        looks={**LOOKS, **looks.named(symbol=looks.DERIVED)},
    )
    return unspoilt, steps


def _in_order(chaining: Chaining) -> list[int | HornRule]:
    """The symbols and the AND nodes: first those that the search met, as it met them."""
    drawn: list[int | HornRule] = [chaining.query] if chaining.query else []
    for rule in chaining.rules:
        drawn += [*rule.premises, *[rule] * (len(rule.premises) > 1), rule.conclusion]
    met: list[int | HornRule] = []
    for step in chaining.recording.steps:
        if isinstance(step, Inferred | Tried) or (isinstance(step, Counted) and not step.left):
            met.append(HornRule(step.premises, step.variable))
        if isinstance(step, Inferred | Sought):
            met.append(step.variable)
    return list(dict.fromkeys([*filter(set(drawn).__contains__, met), *drawn]))


def _arrows(rule: HornRule, ids: dict[int | HornRule, int], chaining: Chaining) -> Iterator[Arrow]:
    fired = rule in chaining.fired
    stroke, facts = Stroke.BOLD if fired else Stroke.FAINT, {"fired": fired}
    label = "negated query" if rule in chaining.goals else ""
    concluded = chaining.inferred.get(rule.conclusion, inf)
    for premise in rule.premises:
        runs_back = chaining.inferred.get(premise, 0) > concluded
        head, text = (ids[rule], "") if rule in ids else (ids[rule.conclusion], label)
        yield Arrow(ids[premise], head, text, stroke, facts=facts, runs_back=runs_back)
    if rule in ids:
        yield Arrow(ids[rule], ids[rule.conclusion], label, stroke, facts=facts)


def _symbol(symbol: int, number: int, chaining: Chaining) -> Node:
    inferred, sought = chaining.inferred.get(symbol), chaining.sought.get(symbol)
    captions = [f"sought {_ordinal(sought)}"] if sought else []
    captions += [f"inferred {_ordinal(inferred)}"] if inferred else []
    if symbol == chaining.query or symbol in chaining.supposed:
        role = "query"
        captions += ["supposed"] if symbol in chaining.supposed else ["not proved"] * (not inferred)
    elif symbol in chaining.facts:
        role = "fact"
    else:
        role = "inferred" if inferred else "sought-but-not-proved" if sought else "not-reached"
    facts = {
        "id": number,
        "kind": "or",
        "symbol": None if symbol == FALSE else chaining.recording.name(symbol),
        "fact": symbol in chaining.facts,
        "inferred": inferred,
        "sought": sought,
    }
    name, reason = chaining.name(symbol), ", ".join(captions) or "not reached"
    return Node(number, role, [short(name)], captions, name, reason, facts=facts)


def _joint(rule: HornRule, number: int, chaining: Chaining) -> Node:
    fired = rule in chaining.fired
    facts = {"id": number, "kind": "and", "rule": chaining.text(rule), "fired": fired}
    reason = "this rule fired" if fired else "this rule did not fire"
    return Node(number, "all-of", ["∧"], (), chaining.text(rule), reason, facts=facts)


def _ordinal(number: int) -> str:
    endings = {} if number % 100 // 10 == 1 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"
