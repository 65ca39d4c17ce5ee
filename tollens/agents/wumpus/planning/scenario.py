"""Imagined caves that fit the percepts, drawn about as often as they are likely.

Squares are *cells* here: `y * stride + x`, with a border of rock all round. A *clue* is a visited
cell with a breeze or a stench, and is *explained* when its hazard is beside it, inside the cave.

Away from the frontier a hazard is drawn from its prior. On the frontier it is drawn by Gibbs
sampling: each cell in turn is drawn afresh, unless a clue needs it. A new size is drawn by its
weight, and kept if the clues stay explained. So every clue is explained in every scenario.
"""

from __future__ import annotations

from collections.abc import Mapping

# Park and Miller's generator: the same numbers compiled and interpreted.
MODULUS = 2147483647
MULTIPLIER = 48271
SETTLING_SWEEPS = 8


class Dice:
    """Seeded random numbers."""

    def __init__(self, seed: int) -> None:
        self.state = (seed * 2654435761 + 88172645) % (MODULUS - 1) + 1

    def roll(self) -> float:
        """A number between 0 and 1, and neither of them."""
        self.state = self.state * MULTIPLIER % MODULUS
        return self.state / float(MODULUS)

    def below(self, count: int) -> int:
        return int(self.roll() * count)


class Hazard:
    """Pits or wumpuses. The caller fills in `possible` and `clue`; a draw sets `present`."""

    def __init__(self, cells: int, density: float) -> None:
        self.density = density
        self.possible = bytearray(cells)
        self.clue = bytearray(cells)
        self.present = bytearray(cells)
        self.suspects: list[int] = []  # The frontier cells where it is possible.
        self.clues: list[int] = []


class Scenario:
    """One imagined cave at a time. Fill in the hazards, `settle` once, and `draw` for each.

    A cave's only wumpus is `lone`. It has no density and no clues: it is on one possible cell.
    """

    def __init__(
        self,
        stride: int,
        frontier: bytearray,
        pits: Hazard,
        wumpuses: Hazard,
        lone: bool,
        seed: int,
    ) -> None:
        self.stride = stride
        self.frontier = frontier
        self.pits = pits
        self.wumpuses = wumpuses
        self.lone = lone
        self.dice = Dice(seed)
        self.width = stride - 2
        self.height = len(frontier) // stride - 2
        self.sizes: list[tuple[int, int]] = []
        self.weights: list[float] = []  # Running totals.
        self.lairs: list[int] = []
        self.lair = 0

    def settle(self, sizes: Mapping[tuple[int, int], float]) -> None:
        """Weigh the sizes by the room that they leave a lone wumpus, and reach a typical cave."""
        for hazard in self.pits, self.wumpuses:
            self._list(hazard)
        total = 0.0
        for size, weight in sizes.items():
            width, height = size
            if self.lairs:
                weight *= self._lairs_within(width, height) / (width * height - 1.0)
            if weight > 0:
                total += weight
                self.sizes.append(size)
                self.weights.append(total)
        for _ in range(SETTLING_SWEEPS):
            self._sweep(self.pits)
            self._sweep(self.wumpuses)

    def draw(self) -> None:
        """Go on to the next scenario."""
        self._resize()
        self._sweep(self.pits)
        self._sweep(self.pits)
        self._scatter(self.pits)
        if self.lone:
            self._hide_lone_wumpus()
        else:
            self._sweep(self.wumpuses)
            self._scatter(self.wumpuses)

    def inside(self, cell: int) -> bool:
        """Whether a cell that is not on the border is within this scenario's walls."""
        return cell % self.stride <= self.width and cell // self.stride <= self.height

    def beside(self, hazard: Hazard, cell: int) -> bool:
        """Whether the hazard is on a neighbour of the cell."""
        stride = self.stride
        if hazard.present[cell - 1] or hazard.present[cell - stride]:
            return True
        if hazard.present[cell + 1] and cell % stride < self.width:
            return True
        return hazard.present[cell + stride] != 0 and cell // stride < self.height

    def _list(self, hazard: Hazard) -> None:
        """Start with the hazard on every suspect, which explains every clue that can be."""
        for cell in range(len(self.frontier)):
            if not hazard.possible[cell]:
                continue
            if self.lone and hazard is self.wumpuses:
                self.lairs.append(cell)
            elif self.frontier[cell]:
                hazard.suspects.append(cell)
                hazard.present[cell] = 1
        for cell in range(len(self.frontier)):
            if hazard.clue[cell] and self.beside(hazard, cell):
                hazard.clues.append(cell)

    def _lairs_within(self, width: int, height: int) -> int:
        count = 0
        for y in range(1, height + 1):
            for x in range(1, width + 1):
                count += self.wumpuses.possible[y * self.stride + x]
        return count

    def _resize(self) -> None:
        if not self.sizes:
            return
        width, height = self.width, self.height
        last = len(self.sizes) - 1
        total = self.weights[last]
        mark = self.dice.roll() * total
        index = 0
        while index < last:
            total = self.weights[index]
            if total >= mark:
                break
            index += 1
        self.width, self.height = self.sizes[index]
        if not (self._explained(self.pits) and self._explained(self.wumpuses)):
            self.width, self.height = width, height

    def _explained(self, hazard: Hazard) -> bool:
        for cell in hazard.clues:  # noqa: SIM110 (a generator would not compile to a C loop)
            if not self.beside(hazard, cell):
                return False
        return True

    def _sweep(self, hazard: Hazard) -> None:
        for cell in hazard.suspects:
            was_present = hazard.present[cell]
            hazard.present[cell] = 0
            if was_present and self._needed(hazard, cell):
                hazard.present[cell] = 1
            else:
                self._redraw(hazard, cell)
        # Rare hazards would hardly ever move that way, so each also tries a cell diagonal to it.
        for _ in range(len(hazard.suspects)):
            cell = hazard.suspects[self.dice.below(len(hazard.suspects))]
            if hazard.present[cell]:
                corner = self.dice.below(4)
                other = cell + (corner % 2 * 2 - 1) + (corner // 2 * 2 - 1) * self.stride
                self._shift(hazard, cell, other)

    def _redraw(self, hazard: Hazard, cell: int) -> None:
        present = self.dice.roll() < hazard.density  # Cython would roll again to store it directly.
        hazard.present[cell] = present

    def _shift(self, hazard: Hazard, cell: int, other: int) -> None:
        if self.frontier[other] and hazard.possible[other] and not hazard.present[other]:
            hazard.present[cell], hazard.present[other] = 0, 1
            if self._needed(hazard, cell):
                hazard.present[cell], hazard.present[other] = 1, 0

    def _needed(self, hazard: Hazard, cell: int) -> bool:
        """Whether a clue beside the cell is unexplained."""
        return (
            self._unexplained(hazard, cell + 1)
            or self._unexplained(hazard, cell - 1)
            or self._unexplained(hazard, cell + self.stride)
            or self._unexplained(hazard, cell - self.stride)
        )

    def _unexplained(self, hazard: Hazard, cell: int) -> bool:
        return hazard.clue[cell] != 0 and not self.beside(hazard, cell)

    def _scatter(self, hazard: Hazard) -> None:
        for y in range(1, self.height + 1):
            for cell in range(y * self.stride + 1, y * self.stride + self.width + 1):
                if hazard.possible[cell] and not self.frontier[cell]:
                    self._redraw(hazard, cell)

    def _hide_lone_wumpus(self) -> None:
        if not self.lairs:
            return
        self.wumpuses.present[self.lair] = 0
        self.lair = self.lairs[self.dice.below(len(self.lairs))]
        while not self.inside(self.lair):
            self.lair = self.lairs[self.dice.below(len(self.lairs))]
        self.wumpuses.present[self.lair] = 1
