"""Every way to write each terminal of sentence.lark."""

from __future__ import annotations

from itertools import product

_SPELLINGS = {
    "_NOT": r"~ ! ¬ - not \neg \lnot \sim ∼ ˜ ￢ ～",
    "_AND": r"& && ∧ /\ and \land \wedge \& ⋀",
    "_XOR": r"⊕ xor \oplus \veebar ⊻",
    "_OR": r"| || ∨ \/ or \lor \vee ⋁ ∣",
    "_IMPLIES": r"=> ==> -> --> → ⇒ ⊃ ⟶ ⟹ implies \to \rightarrow \Rightarrow \implies"
    r" \longrightarrow \Longrightarrow \supset",
    "_IMPLIED_BY": r"<= <== <- ← ⇐ ⟵ ⟸ \leftarrow \Leftarrow \impliedby \gets"
    r" \longleftarrow \Longleftarrow",
    "_IFF": r"<=> <==> <-> <--> ↔ ⇔ ≡ ⟷ ⟺ iff \iff \leftrightarrow \Leftrightarrow \equiv"
    r" \longleftrightarrow \Longleftrightarrow",
    "_TRUE": r"true ⊤ \top",
    "_FALSE": r"false ⊥ \bot □ \Box \square",
    "COUNT": "exactly atmost atleast",
    "_OPEN": "(",
    "_CLOSE": ")",
    "_OPEN_SQUARE": "[",
    "_CLOSE_SQUARE": "]",
    "_OPEN_SET": r"{ \{",
    "_CLOSE_SET": r"} \}",
    "_COMMA": ",",
}


def _in_any_case(spelling: str) -> list[str]:
    if not spelling.isalpha():
        return [spelling]
    return ["".join(letters) for letters in product(*zip(spelling, spelling.upper(), strict=True))]


TERMINALS = {
    variant: terminal
    for terminal, spellings in _SPELLINGS.items()
    for spelling in spellings.split()
    for variant in _in_any_case(spelling)
}
"""The terminal that each spelling stands for."""

KEYWORDS = frozenset(filter(str.isalpha, TERMINALS))
"""The words that cannot name a symbol."""

DASHES = "‐‑‒–—―−﹣－"
"""What word processors turn `-` into."""

_GREEK_COMMANDS = (
    r"\alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi"
    r" \pi \rho \sigma \tau \upsilon \phi \chi \psi \omega \varepsilon \varphi"
    r" \Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Phi \Psi \Omega"
)
GREEK = dict(zip(_GREEK_COMMANDS.split(), "αβγδεζηθικλμνξπρστυφχψωεφΓΔΘΛΞΠΣΦΨΩ", strict=True))
"""The letter that each LaTeX command sets."""
