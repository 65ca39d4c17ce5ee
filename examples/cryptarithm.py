"""SEND + MORE = MONEY, where each letter is a different digit."""

from collections import Counter

from tollens import csp


def cryptarithm(addends: list[str], total: str) -> csp.Problem:
    """One weighted sum: each letter weighs what its places are worth, less those in the total."""
    weights: Counter[str] = Counter()
    for word, sign in [*((addend, 1) for addend in addends), (total, -1)]:
        for place, letter in enumerate(reversed(word)):
            weights[letter] += sign * 10**place
    letters = sorted(weights, key=lambda letter: -abs(weights[letter]))
    leading = {word[0] for word in (*addends, total)}
    return csp.Problem(
        {letter: range(1 if letter in leading else 0, 10) for letter in letters},
        [csp.AllDifferent(letters), csp.Sum(letters, 0, [weights[each] for each in letters])],
    )


if __name__ == "__main__":
    for digits in csp.solutions(cryptarithm(["SEND", "MORE"], "MONEY")):
        print("".join(str(digits.get(character, character)) for character in "SEND + MORE = MONEY"))
