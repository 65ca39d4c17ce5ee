"""The symbols on which to split a count between processes."""

from __future__ import annotations

from collections.abc import Iterable

from tollens.kb.backends.protocol import Control
from tollens.kb.counting.compiling import tree_of
from tollens.kb.counting.kept import problem_of
from tollens.kb.counting.meter import Meter
from tollens.kb.counting.projection import open_variables
from tollens.kb.counting.quotas import Told
from tollens.kb.counting.solving.first_model import witness_of
from tollens.kb.store import Store
from tollens.kb.symbols.given_names import symbol_names


def splitting_symbols(
    store: Store, over: Iterable[str] | None, how_many: int, control: Control
) -> list[str]:
    """At most `how_many` of the symbols `over`: those above the largest subtrees, best first."""
    store = store.as_quotas()
    if store.residue().conflict:
        return []
    variables = open_variables(store, store.symbols() if over is None else symbol_names(over))
    problem, numbers = problem_of(Told(store).touched(variables), variables, None)
    witness = witness_of(problem, Meter(control))
    if witness is None:
        return []
    tree = tree_of(witness)
    sizes = {tree.items[at]: tree.ends[at] - at for at in range(1, len(tree.items))}
    variables.sort(key=lambda variable: -sizes[numbers[variable]])
    return [str(store.names[variable]) for variable in variables[:how_many]]
