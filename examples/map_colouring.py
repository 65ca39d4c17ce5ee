"""Colour the map of Australia with as few colours as will keep neighbours apart."""

from tollens import csp

REGIONS = ["WA", "NT", "SA", "Q", "NSW", "V", "T"]
BORDERS = "WA-NT WA-SA NT-SA NT-Q SA-Q SA-NSW SA-V Q-NSW NSW-V"


def colouring(colours: list[str]) -> csp.Problem:
    borders = [csp.AllDifferent(border.split("-")) for border in BORDERS.split()]
    return csp.Problem(dict.fromkeys(REGIONS, colours), borders)


if __name__ == "__main__":
    for colours in (["red", "green"], ["red", "green", "blue"]):
        outcome = csp.solve(colouring(colours), "mac-mrv")
        print(f"{len(colours)} colours, {outcome.tests} tests:", outcome.solution or outcome.status)
