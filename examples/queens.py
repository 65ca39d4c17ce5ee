"""Eight queens by each of the four searches, with the number of tests that each takes."""

from itertools import combinations

from tollens import csp


def queens(n: int) -> csp.Problem:
    """A variable for each row, whose value is the column of that row's queen."""
    apart = [
        csp.Predicate((i, j), lambda a, b, gap=j - i: a != b and abs(a - b) != gap)
        for i, j in combinations(range(n), 2)
    ]
    return csp.Problem(dict.fromkeys(range(n), range(n)), apart)


if __name__ == "__main__":
    problem = queens(8)
    for search in csp.SEARCHES:
        print(f"{search:8} {csp.solve(problem, search).tests:5} tests")
    placements = list(csp.solutions(problem))
    print(f"The first of {len(placements)} solutions:")
    for column in placements[0].values():
        print(". " * column + "Q" + " ." * (7 - column))
