"""Every way to write each terminal of sentence.lark."""

from __future__ import annotations

from itertools import product

_SPELLINGS = {
    "_NOT": r"~ ! ¬ - not \neg \lnot \sim ∼ ˜ ￢ ～",
    "_AND": r"& && ∧ /\ and \land \wedge \& ⋀ · ⋅ ∙ • * \cdot",
    "_XOR": r"⊕ xor \oplus \veebar ⊻",
    "_OR": r"| || ∨ \/ or \lor \vee ⋁ ∣",
    "_IMPLIES": r"=> ==> -> --> → ⇒ ⊃ ⟶ ⟹ implies \to \rightarrow \Rightarrow \implies"
    r" \longrightarrow \Longrightarrow \supset",
    "_IMPLIED_BY": r"<= <== <- ← ⇐ ⟵ ⟸ \leftarrow \Leftarrow \impliedby \gets"
    r" \longleftarrow \Longleftarrow",
    "_IFF": r"<=> <==> <-> <--> ↔ ⇔ ≡ ⟷ ⟺ iff \iff \leftrightarrow \Leftrightarrow \equiv"
    r" \longleftrightarrow \Longleftrightarrow = ==",
    "_NAND": r"↑ ⊼ \uparrow \barwedge",
    "_NOR": r"↓ ⊽ \downarrow",
    "_XNOR": r"⊙ \odot",
    "_TURNSTILE": r"⊢ ⊨ ⊧ ╞ ├ |= ∴ /∴ \vdash \vDash \models \therefore",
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

# Word and PowerPoint set signs in the Symbol and Wingdings fonts, which paste as private-use
# characters or as the arrows that Unicode took from Wingdings.
SLIDE_NOT = "\uf0d8"
_FROM_SLIDES = {
    "_NOT": SLIDE_NOT,
    "_AND": "\uf0d9 ˄",
    "_XOR": "\uf0c5",
    "_OR": "\uf0da ˅",
    "_IMPLIES": "\uf0de \uf0ae \uf0c9 \uf0e0 \uf0e8 🡪 🡺 ➔",
    "_IMPLIED_BY": "\uf0dc \uf0ac \uf0df \uf0e7 🡨 🡸",
    "_IFF": "\uf0db \uf0ab \uf0ba \uf0f3 ⬄",
}


def _in_any_case(spelling: str) -> list[str]:
    if not spelling.isalpha():
        return [spelling]
    return ["".join(letters) for letters in product(*zip(spelling, spelling.upper(), strict=True))]


TERMINALS = {
    variant: terminal
    for terminal, spellings in [*_SPELLINGS.items(), *_FROM_SLIDES.items()]
    for spelling in spellings.split()
    for variant in _in_any_case(spelling)
}
"""The terminal that each spelling stands for."""

KEYWORDS = frozenset(filter(str.isalpha, TERMINALS))
"""The words that cannot name a symbol."""

INFIX_WORDS = {"v": "_OR", "nand": "_NAND", "nor": "_NOR", "xnor": "_XNOR"}
"""Words that are operators, in any letter case, only where a symbol could not stand."""

CALLS = {
    spelling: connective
    for connective, spellings in {
        "and": "and all conj",
        "or": "or any disj",
        "xor": "xor",
        "nand": "nand",
        "nor": "nor",
        "xnor": "xnor",
        "implies": "implies implication imp",
        "iff": "iff biconditional equiv eq",
        "equivalent": "equivalent",
        "neg": "neg",
        "ite": "ite if",
        "symbol": "symbol",
    }.items()
    for spelling in spellings.split()
}
"""Words that, in any letter case and before `(`, apply a connective to a list of operands."""

DASHES = "‐‑‒–—―−﹣－"
"""What word processors turn `-` into."""

BULLETS = "•◦▪‣●·*■❖➢✓\uf0b7\uf0a7\uf076\uf0fc"
"""What may start an item of a list. The last four are Word's, as they paste."""

_GREEK_COMMANDS = (
    r"\alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi"
    r" \pi \rho \sigma \tau \upsilon \phi \chi \psi \omega \varepsilon \varphi"
    r" \Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Phi \Psi \Omega"
)
GREEK = dict(zip(_GREEK_COMMANDS.split(), "αβγδεζηθικλμνξπρστυφχψωεφΓΔΘΛΞΠΣΦΨΩ", strict=True))
"""The letter that each LaTeX command sets."""

GREEK_IN_BRACES = {
    **GREEK,
    r"\varsigma": "ς",
    r"\mathnormal o": "ο",
    **{
        f"{command} {latin}": greek
        for command, latins, greeks in (
            (r"\mathrm", "ABEZHIKMNOPTYX", "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ"),
            (r"\acute", "AEHIOYo", "ΆΈΉΊΌΎό"),
            (
                r"\acute",
                [r"\alpha", r"\varepsilon", r"\eta", r"\iota", r"\upsilon", r"\omega", r"\Omega"],
                "άέήίύώΏ",
            ),
            (r"\ddot", ["I", "Y", r"\iota", r"\upsilon"], "ΪΫϊϋ"),
        )
        for latin, greek in zip(latins, greeks, strict=True)
    },
}
"""The same, with the letters that have no command, and are set by a look-alike or an accent."""
