"""`best` with a timeout on nurse rosters, against CP-SAT with one worker.

    python -m benchmarks rosters [FOLDER [SECONDS]]

The folder has files in the format of schedulingbenchmarks.org. Without one, wards are generated.
Both solvers get the same constraints, and each runs in a process of its own.
"""

from __future__ import annotations

import json
import sys
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from random import Random
from statistics import geometric_mean
from tempfile import TemporaryDirectory

from benchmarks.harness import print_table, require_agreement, whole_process

SECONDS = 10

Weights = dict[str, int]  # By symbol.


@dataclass
class Ward:
    """A roster's rules, in terms that both solvers have."""

    clauses: list[Weights] = field(default_factory=list)  # 1 for a symbol, -1 for its negation.
    sums: list[tuple[int, Weights, int]] = field(default_factory=list)  # With the least and most.
    if_true: Counter[str] = field(default_factory=Counter)
    if_false: Counter[str] = field(default_factory=Counter)
    covers: list[tuple[list[str], int, int, int]] = field(default_factory=list)

    def cost(self, model: dict[str, bool]) -> int | None:
        """None if a rule is broken."""
        if not all(any(model[x] == (s > 0) for x, s in each.items()) for each in self.clauses):
            return None
        for least, weights, most in self.sums:
            if not least <= sum(weight for x, weight in weights.items() if model[x]) <= most:
                return None
        total = sum(cost for x, cost in self.if_true.items() if model[x])
        total += sum(cost for x, cost in self.if_false.items() if not model[x])
        for names, wanted, under, over in self.covers:
            spare = sum(model[x] for x in names) - wanted
            total += max(spare * over, -spare * under)
        return total

    def define(self, name: str, options: list[str]) -> None:
        """`name` is true when one of `options` is."""
        self.clauses.append({name: -1} | dict.fromkeys(options, 1))
        self.clauses += [{name: 1, option: -1} for option in options]


def main(arguments: list[str]) -> None:
    if arguments[:1] == ["--solve"]:
        ward = read(Path(arguments[2]))
        model, bound, seconds = SOLVERS[arguments[1]](ward, float(arguments[3]))
        print(json.dumps([model and ward.cost(model), bool(model), bound, seconds]))
        return
    timeout = arguments[1] if arguments[1:] else str(SECONDS)
    rows, ratios = [], []
    with TemporaryDirectory() as folder:
        paths = Path(arguments[0]).glob("*.txt") if arguments else generated(Path(folder))
        for path in sorted(paths, key=lambda path: path.stat().st_size):
            ours, theirs = (run(solver, path, timeout) for solver in SOLVERS)
            if ours[0] and theirs[0]:
                ratios.append(ours[0] / theirs[0])
                require_agreement(f"the bounds of {path.name}", ours[1] <= theirs[0], True)
            rows.append([path.stem, *["none" if x is None else x for x in ours + theirs]])
    header = ["", "`best`", "Bound", "Time", "Memory", "CP-SAT", "Bound", "Time", "Memory"]
    print_table(f"The cost of a roster after {timeout} s", header, rows)
    if ratios:
        print(f"\nGeometric mean of the ratio of costs: {geometric_mean(ratios):.2f}")


def run(solver: str, path: Path, timeout: str) -> list:
    command = [sys.executable, "-m", "benchmarks", "rosters", "--solve", solver, str(path), timeout]
    _, megabytes, output = whole_process(command)
    cost, found, bound, seconds = json.loads(output.splitlines()[-1])
    require_agreement(f"whether {solver} kept the rules of {path.name}", found, cost is not None)
    return [cost, bound, f"{seconds:.1f} s", f"{megabytes:.0f} MB"]


def read(path: Path) -> Ward:
    sections: dict[str, list[list[str]]] = {}
    for line in map(str.strip, path.read_text().splitlines()):
        if line.startswith("SECTION_"):
            rows = sections[line.removeprefix("SECTION_")] = []
        elif line and not line.startswith("#"):
            rows.append(line.split(","))
    ward, days = Ward(), int(sections["HORIZON"][0][0])
    for nurse, *limits in sections["STAFF"]:
        limit_shifts(ward, nurse, days, sections["SHIFTS"], *limits[:3])
        limit_runs(ward, nurse, days, *map(int, limits[3:]))
    for nurse, *off in sections["DAYS_OFF"]:
        ward.clauses += [{f"Works_{nurse}_{day}": -1} for day in off]
    for costs, kind in ((ward.if_false, "ON"), (ward.if_true, "OFF")):
        for nurse, day, shift, weight in sections[f"SHIFT_{kind}_REQUESTS"]:
            costs[f"On_{nurse}_{day}_{shift}"] += int(weight)
    for day, shift, *numbers in sections["COVER"]:
        names = [f"On_{nurse}_{day}_{shift}" for nurse, *_ in sections["STAFF"]]
        ward.covers.append((names, *map(int, numbers)))
    return ward


def limit_shifts(
    ward: Ward, nurse: str, days: int, shifts: list[list[str]], kinds: str, most: str, least: str
) -> None:
    minutes = {}
    for day in range(days):
        today = [f"On_{nurse}_{day}_{shift}" for shift, *_ in shifts]
        ward.define(f"Works_{nurse}_{day}", today)
        ward.sums.append((0, dict.fromkeys(today, 1), 1))
        for name, (_, length, banned) in zip(today, shifts, strict=True):
            minutes[name] = int(length)
            for later in banned.split("|") if banned and day + 1 < days else ():
                ward.clauses.append({name: -1, f"On_{nurse}_{day + 1}_{later}": -1})
    ward.sums.append((int(least), minutes, int(most)))
    for shift, limit in (kind.split("=") for kind in kinds.split("|")):
        ward.sums.append((0, {f"On_{nurse}_{day}_{shift}": 1 for day in range(days)}, int(limit)))


def limit_runs(
    ward: Ward, nurse: str, days: int, longest: int, shortest: int, rest: int, weekends: int
) -> None:
    works = [f"Works_{nurse}_{day}" for day in range(days)]
    for first in range(days - longest):
        ward.clauses.append(dict.fromkeys(works[first : first + longest + 1], -1))
    for sign, least in ((1, shortest), (-1, rest)):
        for length in range(1, least):
            for first in range(1, days - length):
                ends = {works[first - 1]: sign, works[first + length]: sign}
                ward.clauses.append(ends | dict.fromkeys(works[first : first + length], -sign))
    worked = {f"Weekend_{nurse}_{day}": works[day : day + 2] for day in range(5, days, 7)}
    for name, both in worked.items():
        ward.define(name, both)
    ward.sums.append((0, dict.fromkeys(worked, 1), weekends))


def generated(folder: Path) -> Iterator[Path]:
    """Wards that need about as many shifts as their nurses may work."""
    for nurses, days in ((12, 14), (30, 28)):
        random, staff = Random(nurses), [f"N{number}" for number in range(nurses)]
        limits = f"E={days}|L={days // 2},{days * 310},{days * 250},5,2,2,{days // 14}"
        lines = ["SECTION_HORIZON", str(days), "SECTION_SHIFTS", "E,480,", "L,600,E"]
        lines += ["SECTION_STAFF", *[f"{nurse},{limits}" for nurse in staff]]
        lines += ["SECTION_DAYS_OFF", *[f"{nurse},{random.randrange(days)}" for nurse in staff]]
        for kind in ("ON", "OFF"):
            lines.append(f"SECTION_SHIFT_{kind}_REQUESTS")
            for nurse, day in random.sample(list(product(staff, range(days))), nurses * days // 8):
                lines.append(f"{nurse},{day},{random.choice('EL')},{random.randint(1, 3)}")
        lines.append("SECTION_COVER")
        for day, shift in product(range(days), "EL"):
            lines.append(f"{day},{shift},{round(nurses * random.uniform(0.2, 0.4))},100,1")
        path = folder / f"{nurses} nurses, {days} days.txt"
        path.write_text("\n".join(lines))
        yield path


def posed(ward: Ward) -> tuple:
    """A knowledge base and its costs."""
    from tollens import AtLeast, AtMost, KnowledgeBase, Or, Symbol

    kb = KnowledgeBase()
    for clause in ward.clauses:
        kb.tell(Or(*[Symbol(x) if sign > 0 else ~Symbol(x) for x, sign in clause.items()]))
    for least, weights, most in ward.sums:
        terms = [Symbol(x) if weight == 1 else weight * Symbol(x) for x, weight in weights.items()]
        kb.tell(AtMost(most, *terms), *[AtLeast(least, *terms)] * (least > 0))
    costs = {Symbol(x): cost for x, cost in ward.if_true.items()}
    costs |= {~Symbol(x): cost for x, cost in ward.if_false.items()}
    for names, wanted, under, over in ward.covers:
        symbols = list(map(Symbol, names))
        costs |= {AtMost(k, *symbols): under for k in range(wanted)}
        costs |= {AtLeast(k + 1, *symbols): over for k in range(wanted, len(names))}
    return kb, costs


def by_tollens(ward: Ward, timeout: float) -> tuple:
    from tollens import UndecidedError

    kb, costs = posed(ward)
    start = time.perf_counter()
    try:
        best = kb.best(costs, timeout)
    except UndecidedError:
        return None, None, time.perf_counter() - start
    seconds = time.perf_counter() - start
    require_agreement("the cost of the roster", best.cost, ward.cost(best.model))
    return best.model, best.bound, seconds


def by_cp_sat(ward: Ward, timeout: float) -> tuple:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    names = dict.fromkeys(name for clause in ward.clauses for name in clause)
    x = {name: model.new_bool_var(name) for name in names}
    for clause in ward.clauses:
        model.add_bool_or([x[name] if sign > 0 else ~x[name] for name, sign in clause.items()])
    for least, weights, most in ward.sums:
        model.add_linear_constraint(sum(w * x[name] for name, w in weights.items()), least, most)
    costs = [cost * x[name] for name, cost in ward.if_true.items()]
    costs += [cost * (1 - x[name]) for name, cost in ward.if_false.items()]
    for cover, wanted, under, over in ward.covers:
        short, spare = model.new_int_var(0, wanted, ""), model.new_int_var(0, len(cover), "")
        model.add(sum(x[name] for name in cover) + short - spare == wanted)
        costs += [under * short, over * spare]
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.num_workers, settings.linearization_level = 1, 2
    settings.max_time_in_seconds = timeout
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, None, solver.wall_time
    values = {name: solver.boolean_value(variable) for name, variable in x.items()}
    return values, round(solver.best_objective_bound), solver.wall_time


SOLVERS = {"best": by_tollens, "CP-SAT": by_cp_sat}
