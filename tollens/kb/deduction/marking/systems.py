"""A proof system: a table of rules, less those that the exercise forbids.

A rule may go by any name that we know, in any system that has it. A name that is not the system's
own still means what it means everywhere: `∧e1` never gives the right-hand side.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache

from tollens.errors import TollensError, abridged
from tollens.grammar import Sentence
from tollens.kb.deduction.marking.definitions import defines
from tollens.kb.deduction.marking.forms import Form, together
from tollens.kb.deduction.marking.inference_rules import Ground
from tollens.kb.deduction.marking.laws import MAX_WORK, Work
from tollens.kb.deduction.marking.marks import Fault, Flaw
from tollens.kb.deduction.marking.names import key, nearest_name, rule_named
from tollens.kb.deduction.marking.tables import TABLES
from tollens.kb.deduction.rules import LAWS, Rule

SYSTEMS = tuple(TABLES)
"""The names of the proof systems."""
MAX_RULES = 4
"""The most rules on one line."""

_PARTS = {Rule.REDUCTIO: (Rule.NOT_INTRODUCTION, Rule.INDIRECT_PROOF)}
_IN_CNF = (
    Rule.AND_ELIMINATION,
    Rule.DOUBLE_NEGATION,
    Rule.DE_MORGAN,
    Rule.IMPLICATION_ELIMINATION,
    Rule.BICONDITIONAL_ELIMINATION,
    Rule.DISTRIBUTION,
)
_WIDER = {
    Rule.INDIRECT_PROOF: Rule.NEGATED_QUERY,  # A refutation is one long indirect proof.
    Rule.DISJUNCTIVE_SYLLOGISM: Rule.RESOLUTION,
    **dict.fromkeys(_IN_CNF, Rule.CLAUSE),
}
"""For a rule, another that takes the same steps, where a system has every rule."""
_PURPOSES = {key("ACP"): Rule.CONDITIONAL_PROOF, key("AIP"): Rule.INDIRECT_PROOF}


class System:
    """`rule in system` says whether a line may use that rule in some form."""

    def __init__(self, name: str, forbid: tuple[str, ...]) -> None:
        self.name = name
        self.forbid = forbid
        self.table = TABLES[name]
        self._named: dict[str, list[Form]] = {}
        for form in self.table.forms:
            for each in filter(None, form.names.split(", ")):
                self._named.setdefault(key(each), []).append(form)
        self._forbidden = {form for each in forbid for form in self._ruled_out(each)}
        self.forms = [form for form in self.table.forms if form not in self._forbidden]
        self._rules = {form.rule for form in self.forms if not _is_borrowed(form)}

    def __contains__(self, rule: Rule) -> bool:
        return not self._rules.isdisjoint(_PARTS.get(rule, [rule]))

    def spelling(self, rule: Rule) -> str:
        """What the system calls `rule`."""
        names = [form.name for form in self._allowed(rule, None) if not form.is_variant]
        return " or ".join(filter(None, names)) or rule.words

    def assumption_for(self, rule: Rule) -> str | None:
        """The system's own name for an assumption that `rule` discharges."""
        names = [form.name for form in self._kin([Rule.ASSUMPTION])]
        return names[0 if rule is Rule.CONDITIONAL_PROOF else -1] if names else None

    def follows(self, rule: Rule, grounds: Sequence[Ground], conclusion: Sentence) -> bool:
        """Whether `rule` is seen to give `conclusion`."""
        return self.form_for(rule, grounds, conclusion) is not None

    def form_for(self, rule: Rule, grounds: Sequence[Ground], conclusion: Sentence) -> Form | None:
        """The form of `rule` that is seen, with little work, to give `conclusion`."""
        try:
            forms, work = self._allowed(rule, None), Work(steps=MAX_WORK // 20)
            return next((form for form in forms if form.gives(grounds, conclusion, work)), None)
        except (Flaw, RecursionError):
            return None

    def other_purpose(self, assumed_as: str, rule: Rule) -> Rule | None:
        """The rule that must discharge an assumption of this name, if `rule` may not."""
        purpose = _PURPOSES.get(key(assumed_as)) if self._own(assumed_as) else None
        is_kept = (purpose is Rule.CONDITIONAL_PROOF) == (rule is Rule.CONDITIONAL_PROOF)
        return None if is_kept else purpose

    def require(self, rule: Rule, name: str | None = None) -> list[Form]:
        """The forms that a line may use under this name. Raises `Flaw` if there is none."""
        if forms := self._allowed(rule, name):
            return forms
        if self._forms(rule, name):
            raise Flaw(Fault.NOT_ALLOWED, f"{name or rule.words} is forbidden in this exercise")
        raise Flaw(Fault.NOT_ALLOWED, f"{name or rule.words} is not a rule of {self._words}")

    def gives(
        self,
        rules: Sequence[tuple[Rule, str | None]],
        grounds: Sequence[Ground],
        conclusion: Sentence,
        work: Work,
        *,
        laws_only: bool = False,
    ) -> bool:
        """Whether `rules`, each with its name as written, give `conclusion`. Raises `Flaw`."""
        allowed = [self.require(*each) for each in rules]
        if len(rules) > 1 and not self.table.joins_rules:
            raise Flaw(Fault.NOT_ALLOWED, f"{self._words} takes one rule to a line")
        if len(rules) > MAX_RULES:
            raise Flaw(Fault.UNDECIDED, f"more than {MAX_RULES} rules on a line cannot be checked")
        if laws_only:
            allowed = [
                self._laws(forms, name or rule.words)
                for forms, (rule, name) in zip(allowed, rules, strict=True)
            ]
        if together(allowed, grounds, conclusion, work):
            is_foreign = not self.table.is_generous and any(
                name and not self._own(name) for _, name in rules
            )
            return not is_foreign or ANY.gives(rules, grounds, conclusion, work)
        barred = [form for form in self._forms(*rules[0]) if form in self._forbidden]
        for form in barred if len(rules) == 1 else ():
            if form.gives(grounds, conclusion, work):
                words = None if form.is_variant else form.name
                cause = f"that step is {words or form.rule.words}, which is forbidden here"
                raise Flaw(Fault.NOT_ALLOWED, cause)
        return False

    @property
    def _words(self) -> str:
        return f"the system {self.name}"

    def _laws(self, forms: Sequence[Form], name: str) -> list[Form]:
        if laws := [replace(form, schemas="", test=None) for form in forms if form.is_law]:
            return laws
        cause = f"{name} is not a law of equivalence in {self._words}, so a chain cannot use it"
        raise Flaw(Fault.NOT_ALLOWED, cause)

    def _allowed(self, rule: Rule, name: str | None) -> list[Form]:
        return [form for form in self._forms(rule, name) if form not in self._forbidden]

    def _forms(self, rule: Rule, name: str | None) -> list[Form]:
        """The forms that go by `name`, whose usual meaning is `rule`."""
        own, rules = self._own(name) if name else [], _PARTS.get(rule, [rule])
        if not any(form.rule in rules for form in own):
            own = [form for form in self._kin(rules) if not _is_borrowed(form)] + own
        return own

    def _own(self, name: str) -> list[Form]:
        return self._named.get(key(name), [])

    def _kin(self, rules: Sequence[Rule]) -> list[Form]:
        return [form for rule in rules for form in self.table.forms if form.rule is rule]

    def _ruled_out(self, name: str) -> list[Form]:
        """A name rules out its forms, and any wider form that would give the same steps."""
        exact = (rule for rule in Rule if name.lower() == rule.words.lower())
        rule = next(exact, None) or rule_named(name)
        if rule is None:
            nearest = nearest_name(name[:40])
            advice = f"did you mean {nearest}?" if nearest else "give a name such as DeM or MT"
            raise TollensError(f"'{abridged(name, 40)}' is not a rule to forbid: {advice}")
        rules = _PARTS.get(rule, [rule])
        if self.table.is_generous:
            rules = [*rules, *[_WIDER[each] for each in rules if each in _WIDER]]
        kin = self._kin(rules)
        if rule in LAWS:  # One count has many definitions, and a law turns one into another.
            kin += [form for form in self.table.forms if form.law is defines]
        own = [form for form in self._own(name) if form.rule in rules]
        if not own:
            return kin
        return [form for form in kin if form in own or not form.names or _is_borrowed(form)]


def _is_borrowed(form: Form) -> bool:
    """Whether it is a step that some book calls by the name of another rule."""
    return form.is_variant and rule_named(form.name or "") is not form.rule


def system_of(system: str | None = None, forbid: Iterable[str] | str | None = ()) -> System:
    """The system of this name, or an error that says which name is wrong."""
    name = "any" if system is None else system
    if not isinstance(name, str) or name.lower() not in TABLES:
        close = get_close_matches(str(name)[:40].lower(), SYSTEMS, 1)
        advice = f"did you mean {close[0]}?" if close else f"they are {', '.join(SYSTEMS)}"
        raise TollensError(f"there is no proof system '{abridged(name, 40)}': {advice}")
    is_list = isinstance(forbid, Iterable) and not isinstance(forbid, str)
    given = list(forbid or ()) if is_list or forbid is None else [forbid]
    if strangers := [each for each in given if not isinstance(each, str)]:
        raise TollensError(f"expected the name of a rule to forbid, not {abridged(strangers[0])}")
    names = [name.strip() for each in given for name in str(each).split(",")]
    wanted = name.lower(), tuple(dict.fromkeys(names))
    return ANY if wanted == (ANY.name, ()) else _system(*wanted)


_system = lru_cache(maxsize=64)(System)
ANY = System("any", ())
