"""What `assuming` blocks assume, which is private to the task or thread that is in them.

A context lists the blocks that it has entered, and hands the list down to the tasks that it starts.
A block ends by being closed, for all who list it. Closed blocks leave a list when it is next read.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextvars import ContextVar
from io import IOBase
from weakref import ref

from tollens.kb.store import Assumption, Store

ENTERED: ContextVar[tuple[ref[Block], ...]] = ContextVar("blocks", default=())
"""The references are weak, so that a context keeps no KB alive."""


class Block(IOBase):
    """It is an `IOBase` for the sake of `close` and `__exit__`, which are written in C.

    Ctrl-C can stop a Python function before its first line, and would then leave the block open.
    """

    store: Store
    assumptions: tuple[Assumption, ...]
    began: int  # The serial of the first entry told since.

    def begin(self, store: Store, assumptions: tuple[Assumption, ...]) -> None:
        self.store, self.assumptions, self.began = store, assumptions, store.next_serial()
        ENTERED.set((*map(ref, _still_open()), ref(self)))


def _still_open() -> list[Block]:
    """This context's blocks, the outermost first."""
    entered, still = ENTERED.get(), []
    for each in entered:
        if (block := each()) is not None and not block.closed:
            still.append(block)
    if len(still) < len(entered):
        ENTERED.set(tuple(map(ref, still)))
    return still


def assumed_in(store: Store) -> tuple[Assumption, ...]:
    assumed: tuple[Assumption, ...] = ()
    for block in _still_open():
        if block.store is store:
            assumed += block.assumptions
    return assumed


def retract(store: Store, positions: Sequence[int]) -> None:
    """Remove these entries. An assumed one leaves its block, unless it was told again since."""
    held, told = store.assumed, store.told()
    if not held or max(positions, default=-1) < told:
        store.remove(positions)
        return
    blocks = [block for block in _still_open() if block.store is store]
    began = {each: block.began for block in blocks for each in block.assumptions}
    chosen, dropped = {at for at in positions if at < told}, set()
    for assumption in [held[at - told] for at in positions if at >= told]:
        statement = assumption.statement
        again = [
            at
            for at in store.positions(statement.sentence, len(store.entries))
            if at < told
            and at not in chosen
            and store.entries[at].serial >= began.get(assumption, 0)
            and statement.label in (None, store.entries[at].statement.label)
        ]
        if again:
            chosen.add(again[-1])
        else:
            dropped.add(assumption)
    store.remove(list(chosen))
    for block in blocks:
        block.assumptions = tuple([each for each in block.assumptions if each not in dropped])
