"""Playing the rest of a game in an imagined cave, to see what a first move is worth.

After the first move a rehearsal follows a *habit*: go to the nearest safe cell; with none left,
shoot or gamble where a rough estimate says that it pays; otherwise go home. The habit sees only
its chart, never the scenario, so a real player could earn the same score.

The gold is not imagined but averaged over. It is equally likely on every unvisited cell, and until
the last piece is found it changes no move. So a rehearsal walks on as if some were always left,
and `hunting` is the chance that this is so. Each cost counts by that chance.
"""

from __future__ import annotations

from math import sqrt

from tollens.agents.wumpus.planning.chart import Chart
from tollens.agents.wumpus.planning.scenario import Hazard, Scenario
from tollens.agents.wumpus.track import Track
from tollens.compiled import stopwatch

# New cells in one rehearsal. Past them the cave is taken to be open, and the rest is estimated.
HORIZON = 50
# The habit's rules of thumb: the moves spent on each new cell; how far each way opened by a shot
# or a gamble leads, as a share of the unknown area's side; and the risk that it does not weigh.
MOVES_A_CELL = 1.5
SPREAD = 0.5
TOO_RISKY = 0.5


class Rehearsal:
    """Rehearsals from the player's real position. `work` counts the cells that they enter."""

    def __init__(self, track: Track, chart: Chart, visited: int, alive: int, prior: float) -> None:
        rules = track.rules
        self.chart = chart
        self.prior = prior
        self.move_cost, self.shot_cost = rules.move_cost, rules.shot_cost
        self.death_cost, self.gold_reward = rules.death_cost, rules.gold_reward
        self.grab_gain = rules.grab_reward - rules.action_cost
        self.exit_gain = rules.exit_reward - rules.action_cost
        self.square_cave = rules.square_cave
        self.carried, self.gold = track.carried, track.gold_left
        self.visited = visited
        self.real_alive = alive
        self.real_arrows = -1 if track.arrows is None else track.arrows
        self.real_least_width, self.real_least_height = track.least
        self.victims: list[int] = []
        self.work = 0

    def imagine(self, sizes: dict[tuple[int, int], float], seed: int) -> None:
        """Prepare scenarios that fit the chart."""
        chart = self.chart
        cells = chart.stride * chart.rows
        room = max(1, (chart.stride - 2) * (chart.rows - 2) - self.visited)
        pits = Hazard(cells, self.prior)
        wumpuses = Hazard(cells, self.real_alive / float(room))
        frontier = bytearray(cells)
        for cell in range(cells):
            frontier[cell] = chart.is_frontier(cell)
            pits.possible[cell] = chart.may_hold_pit(cell)
            pits.clue[cell] = chart.is_breezy(cell)
            wumpuses.possible[cell] = chart.may_hold_wumpus(cell)
            wumpuses.clue[cell] = chart.stinks(cell)
        self.scenario = Scenario(chart.stride, frontier, pits, wumpuses, chart.lone, seed)
        self.scenario.settle(sizes)

    def scores(self, moves: list[tuple[int, bool]], count: int) -> list[list[float]]:
        """What each first move earns in the same `count` scenarios.

        A move is a pose, and whether to shoot from it or step forward. The way to the pose is not
        charged, nor is a death on that step: the caller knows both exactly.
        """
        earned: list[list[float]] = [[] for move in moves]
        for _ in range(count):
            self.scenario.draw()
            for index in range(len(moves)):
                pose, shoots = moves[index]
                earned[index].append(self._play(pose, shoots))
                while self.victims:
                    self.scenario.wumpuses.present[self.victims.pop()] = 1
        return earned

    def _play(self, pose: int, shoots: bool) -> float:
        self._begin(pose)
        if shoots:
            self._shoot()
        elif not self._step():
            return self.score
        while self.entered < self.unvisited and self._worth() > MOVES_A_CELL * self.move_cost:
            if self.entered >= HORIZON:
                self._estimate_the_rest()
                break
            if not self._walk_to(-1):
                target = self._best_venture()
                if target < 0:
                    break
                self._walk_to(target)
                if self.chart.may_hold_wumpus(target):
                    self._shoot()
                    continue
            if not self._step():
                return self.score - self.hunting * self.death_cost
        return self._go_home()

    def _begin(self, pose: int) -> None:
        self.chart.wipe(self.real_alive == 0)
        self.pose = pose
        self.alive, self.arrows = self.real_alive, self.real_arrows
        self.least_width, self.least_height = self.real_least_width, self.real_least_height
        self.most_width, self.most_height = self.chart.stride - 2, self.chart.rows - 2
        self.unvisited = self.scenario.width * self.scenario.height - self.visited
        self.entered = 0
        self.hunting = 1.0
        self.all_found = 0.0
        self.score = 0.0
        self.work += 1

    def _walk_to(self, target: int) -> bool:
        pose = self.chart.approach(self.pose, target)
        if pose < 0:
            return False
        self.pose = pose
        self.score -= self.hunting * self.chart.cost[pose]
        return True

    def _step(self) -> bool:
        """Move forward off the visited cells. False if that is fatal."""
        chart, scenario = self.chart, self.scenario
        heading = self.pose & 3
        cell = (self.pose >> 2) + chart.steps[heading]
        self.score -= self.hunting * self.move_cost
        if not scenario.inside(cell):
            self._bump(heading)
            return True
        if scenario.pits.present[cell] or (self.alive and scenario.wumpuses.present[cell]):
            return False
        self.pose = 4 * cell + heading
        self.least_width = max(self.least_width, cell % chart.stride)
        self.least_height = max(self.least_height, cell // chart.stride)
        stench = scenario.beside(scenario.wumpuses, cell)
        chart.visit(cell, scenario.beside(scenario.pits, cell), stench)
        self._look_for_gold()
        return True

    def _bump(self, heading: int) -> None:
        if heading == 0 or self.square_cave:
            self.least_width = self.most_width = self.scenario.width
            self.chart.wall_column(self.most_width + 1)
        if heading == 1 or self.square_cave:
            self.least_height = self.most_height = self.scenario.height
            self.chart.wall_row(self.most_height + 1)

    def _look_for_gold(self) -> None:
        """Credit the chance of a piece here, and the chance that it is the last."""
        self.entered += 1
        self.work += 1
        self.score += self.grab_gain * self.gold / float(self.unvisited)
        if self.entered < self.gold:
            return
        before = self.all_found  # C(entered, gold) / C(unvisited, gold), a cell at a time.
        if self.entered == self.gold:
            self.all_found = 1.0
            for piece in range(self.gold):
                self.all_found *= (piece + 1.0) / (self.unvisited - piece)
        else:
            self.all_found *= self.entered / float(self.entered - self.gold)
        self.hunting = 1.0 - self.all_found
        prize = (self.carried + self.gold) * self.gold_reward + self.exit_gain
        self.score += (self.all_found - before) * (prize - self.chart.home[self.pose])

    def _shoot(self) -> None:
        chart, scenario = self.chart, self.scenario
        self.score -= self.hunting * self.shot_cost
        self.arrows -= 1
        step = chart.steps[self.pose & 3]
        first = cell = (self.pose >> 2) + step
        while not chart.is_rock(cell) and scenario.inside(cell):
            if scenario.wumpuses.present[cell]:
                scenario.wumpuses.present[cell] = 0
                self.victims.append(cell)
                self.alive -= 1
                chart.all_dead = self.alive == 0
                chart.note_no_wumpus(first)
                return
            cell += step
        cell = first
        while not chart.is_rock(cell):
            chart.note_no_wumpus(cell)
            cell += step

    def _go_home(self) -> float:
        found = self.gold * (self.entered / float(self.unvisited) - self.all_found)
        self.score += (self.hunting * self.carried + found) * self.gold_reward
        return self.score + self.hunting * (self.exit_gain - self.chart.home[self.pose])

    def _unknown(self) -> float:
        """How many cells the habit takes to be unvisited. It does not know the scenario's size."""
        area = (self.least_width + self.most_width) * (self.least_height + self.most_height) / 4.0
        return max(1.0, area - self.visited - self.entered)

    def _gold_left(self) -> float:
        unknown = self._unknown()
        return max(1.0, self.gold * unknown / (unknown + self.entered))

    def _worth(self) -> float:
        """The reward for each cell, in a search that goes on until the last piece is found."""
        prize = self.gold_reward + self.grab_gain
        return prize * (self._gold_left() + 1.0) / (self._unknown() + 1.0)

    def _estimate_the_rest(self) -> None:
        left = self._gold_left()
        cells = self._unknown() * left / (left + 1.0)
        self.score += self.hunting * cells * (self._worth() - MOVES_A_CELL * self.move_cost)

    def _best_venture(self) -> int:
        """The frontier cell most worth a shot or a gamble, or -1. Ties go to the lowest cell."""
        chart = self.chart
        left, unknown = self._gold_left(), self._unknown()
        a_cell = (self.gold_reward + self.grab_gain) * left / unknown
        stake = self.death_cost + (self.carried + self.gold - left) * self.gold_reward
        spread = SPREAD * sqrt(unknown)
        best, best_gain = -1, 0.0
        for index in range(chart.trail_length):
            cell = chart.trail[index]
            if not chart.is_frontier(cell):
                continue
            guarded = chart.may_hold_wumpus(cell)
            risk = chart.pit_risk(cell, self.prior)
            if risk > TOO_RISKY or (guarded and self.arrows == 0):
                continue
            cells = 1.0 + spread * (chart.openings(cell, self.prior) + guarded / 2.0)
            price = guarded * self.shot_cost + 2 * self._distance(cell) * self.move_cost
            gain = (1.0 - risk) * a_cell * min(cells, unknown) - risk * stake - price
            if gain > best_gain or (gain == best_gain and cell < best):
                best, best_gain = cell, gain
        return best

    def _distance(self, cell: int) -> int:
        here, stride = self.pose >> 2, self.chart.stride
        return abs(cell % stride - here % stride) + abs(cell // stride - here // stride)


stopwatch.watch(Rehearsal, "scores")
