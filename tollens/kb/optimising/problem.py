"""Priced sentences in the solver's terms: priced variables, tallies, and more constraints.

A priced literal is its own wish (see `maxsat`). The priced counts over the same operands make one
`tally`. Any other priced sentence is *compound*, and gets a new variable, which implies that its
price is not paid. Where that variable is false, the sentence may be charged for without cause, so
only `cost` says what a model costs.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from tollens.grammar import Not, Sentence, Symbol
from tollens.grammar.clauses.cnf import to_constraints
from tollens.grammar.clauses.linear import Constraint, is_met, relaxed
from tollens.grammar.sentences import Counting
from tollens.kb.backends.protocol import Control, check_time
from tollens.kb.optimising.tally import Tally
from tollens.kb.store import Store, renumber

MOST_REPEATS = 8  # A tally repeats an operand by its weight, if the mean weight is at most this.
SENTENCES_A_LOOK = 64  # At the clock.


class Problem:
    """`model` is a model of the store and of `constraints` throughout.

    `if_true` is what each variable adds to the cost by being true. No cost is below `floor`.
    """

    def __init__(self, store: Store, prices: Mapping[Sentence, int], some_model: bytes) -> None:
        """This takes time in proportion to the size of the sentences. `encode` does the rest."""
        self.symbols = {name: store.numbers[name] for name in store.symbols()}
        self.model = bytearray(some_model[: len(store.names)].ljust(len(store.names), b"\0"))
        self.constraints: list[Constraint] = []
        self.if_true: Counter[int] = Counter()
        self._base = 0
        self._compound: dict[Sentence, int] = {}
        self._operands: dict[Sentence, int] = {}
        self._steps: dict[tuple[int, ...], list[int]] = {}
        for sentence, price in prices.items():
            self._add(sentence, price)
        self.tallies = [Tally(list(literals), steps) for literals, steps in self._steps.items()]
        self._base += sum([tally.floor() for tally in self.tallies])
        self._plain = self.if_true.copy()
        rewards = [
            price for price in (*self._plain.values(), *self._compound.values()) if price < 0
        ]
        self.floor = self._base + sum(rewards)

    def encode(self, control: Control) -> int:
        """Give each compound sentence its wish. The result is what `model` is then charged."""
        charged = self._plain_cost()
        for done, (sentence, price) in enumerate(self._compound.items(), 1):
            if done % SENTENCES_A_LOOK == 0:
                check_time(control)
            wish = self._new_variable()
            paying_nothing = self._encoded(sentence, negated=price > 0)
            self.constraints += [relaxed(constraint, -wish) for constraint in paying_nothing]
            self.if_true[wish] = -abs(price)
            charged += max(price, 0)
        return charged

    def named_model(self) -> dict[str, bool]:
        return {name: bool(self.model[variable]) for name, variable in self.symbols.items()}

    def cost(self, named_model: Mapping[str, bool]) -> int:
        """What `model` costs."""
        paid = [
            price for sentence, price in self._compound.items() if sentence.evaluate(named_model)
        ]
        return self._plain_cost() + sum(paid)

    def _plain_cost(self) -> int:
        paid = [price for variable, price in self._plain.items() if self.model[variable]]
        return self._base + sum(paid) + sum([tally.excess(self.model) for tally in self.tallies])

    def _add(self, sentence: Sentence, price: int) -> None:
        while isinstance(sentence, Not):
            self._base += price
            sentence, price = sentence.operands[0], -price
        if isinstance(sentence, Symbol):
            self.if_true[self._variable(sentence.name)] += price
        elif isinstance(sentence, Counting) and (literals := self._counted(sentence)):
            steps = self._steps.setdefault(literals, [0] * len(literals))
            fewest, most = sentence.bounds(sentence.k, len(literals))
            if fewest == 0:
                self._base += price
            elif fewest <= len(literals):
                steps[fewest - 1] += price
            if most < len(literals) and fewest <= most:
                steps[most] -= price
        else:
            for name in sentence.symbols():
                self._variable(name)
            self._compound[sentence] = self._compound.get(sentence, 0) + price

    def _counted(self, count: Counting) -> tuple[int, ...]:
        """The literals of the tally that `count` belongs to, or none if it suits no tally."""
        if count.is_weighted:
            return ()
        known = self._operands.get
        literals = sorted([known(each) or self._literal(each) for each in count.operands])
        distinct = set(literals)
        return () if 0 in distinct or len(literals) > MOST_REPEATS * len(distinct) else (*literals,)

    def _literal(self, operand: Sentence) -> int:
        """A literal that is true just when `operand` is, or 0 if that would take helpers."""
        if isinstance(operand, Symbol):
            literal = self._variable(operand.name)
        elif isinstance(operand, Not) and isinstance(inner := operand.operands[0], Symbol):
            literal = -self._variable(inner.name)
        else:
            literal = self._defined(operand)
        self._operands[operand] = literal
        return literal

    def _defined(self, operand: Sentence) -> int:
        for name in operand.symbols():
            self._variable(name)
        before = len(self.model)
        true, false = (self._encoded(operand, negated=negated) for negated in (False, True))
        if len(self.model) > before:
            del self.model[before:]
            return 0
        variable = self._new_variable()
        self.model[variable] = all(is_met(constraint, self.model) for constraint in true)
        self.constraints += [relaxed(constraint, -variable) for constraint in true]
        self.constraints += [relaxed(constraint, variable) for constraint in false]
        return variable

    def _encoded(self, sentence: Sentence, *, negated: bool) -> list[Constraint]:
        cnf = to_constraints(sentence, negated=negated)
        variables = [self.symbols[name] for name in cnf.symbols]
        variables += [self._new_variable() for _ in range(cnf.helpers)]
        return renumber(cnf.clauses, variables)

    def _variable(self, name: str) -> int:
        if name not in self.symbols:
            self.symbols[name] = self._new_variable()
        return self.symbols[name]

    def _new_variable(self) -> int:
        self.model.append(0)
        return len(self.model) - 1
