"""Text that has another common reading, with a different meaning.

A *doubt* holds a sentence as it was read and its *rival*, which is what the text says to someone
who learnt another notation. Only text that shows signs of that notation is doubted here. Names
that show no such sign, like a lone `T`, are doubted once an answer turns on them: see
kb/text/other_readings.py.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeAlias

from tollens.errors import Message, Place, Setting, TollensError, abridged
from tollens.grammar.semantics import column, truth_columns
from tollens.grammar.sentences import Exactly, Iff, Sentence, trusted_symbol
from tollens.grammar.spellings import CALLS, KEYWORDS
from tollens.grammar.syntax.arguments import bare_turnstiles, outside_brackets
from tollens.grammar.syntax.labels import split_label
from tollens.grammar.syntax.letters import CONSTANTS, as_laws
from tollens.grammar.syntax.lexer import UNKNOWN, Lexeme, lexemes, regex
from tollens.grammar.syntax.readings import Reading

LONGEST_TEXT = 2_000
"""A longer sentence was written by a program."""
MOST_SYMBOLS = 14
"""With more, a rival is taken to differ, since their truth tables would take too long."""

JOINED_BY_V = (
    r"[A-Z][0-9,]*+(?:[vV][A-Z][0-9,]*+)++|[a-z][0-9,]*+(?:[vV][a-z][0-9,]*+)++"
    r"|[a-zTF][0-9,]*+(?:v[a-zTF][0-9,]*+)++"
)
_V_BEFORE_BRACKET = rf"(?:[A-Za-z][0-9,]*+v)++\( *+(?:{JOINED_BY_V}|[A-Za-z][0-9]*+) *+\)"
_FILLER = "(?:at|of|hot|[_k0-9])*+"
_CONNECTIVE = (
    rf"[ΣΠ][mMd]?|(?i:(?:sum|prod)_?m|m(?:in|ax)terms?|(?:{_FILLER}(?:exact(?:ly)?|most|least|n?one"
    "|two|all|any|some|only|not|n?and|x?n?or|if|then|else|unless|n?either|impl(?:y|ies|ied)"
    rf"|equivalence|mutex|amo|alo|maj(?:ority)?|mux|parity)){{1,4}}{_FILLER})"
)
_SQUARE = r"(?a)\w++\( *+-?\d++(?: *+, *+-?\d++)? *+\)"
_HYPHEN = r"(?i)\b(not)[-‐-―−]"
_IN_ANY_NOTATION = r"<=|[A-Za-z]{3}|[A-Z][a-z]"
CALL_ADVICE = "the calls on sentences are and, or, xor, exactly, atmost and the like"
COUNT_ADVICE = "to count, write atmost(1, A, B), and likewise atleast or exactly"
_TERM = r"(?:[0-9]++ *+\*? *+)?[^\W\d][\w,]*+"
SUM = rf"(?<![\w,']){_TERM} *+\+ *+{_TERM}[ )]*+(?:[<>≤≥=]=?|\\[lg]eq?) *+[0-9]"
MISREAD = frozenset({"words", "comparison"})
"""The kinds of doubt that say that a chosen option does not suit the text."""
_IFF = r"(?:[≡⇔⟺↔⟷]|<[-=]+>|\\equiv|\\iff|\\[Ll]eftrightarrow)"
_MAY_BE_DOUBTED = (
    rf"\b(?:[TF]|{JOINED_BY_V})\b|[+·⋅∙*'′’^]|\\cdot|(?<![<=])=(?![=]?>)|\|[-‐-―−]"
    rf"|{_IFF}(?s:.*){_IFF}|v\(|\w\([^()]*\b[xyz]\b|[tT][-‐-―−](?!>)|<=(?!=?>)"
    r"|^(?=(?s:.*)(?:[⇒⟹]|=>|\\Right|\\Longr|\\impl))(?s:.*)(?:[→⟶⊃↔⟷]|[-‐-―−]>|\\to|tarrow)"
)


class Doubt(NamedTuple):
    """Doubts of one `kind` are settled by one choice. With no `rival`, it is always reported."""

    message: Message
    sentence: Sentence
    rival: Sentence | None
    place: Place | None = None

    @property
    def kind(self) -> str:
        return self.message.kind


Rival: TypeAlias = tuple[Message, Sentence | None]
"""A doubt's message, and its rival."""


def doubts_about(text: str, sentence: Sentence, reading: Reading) -> list[Doubt]:
    """The other readings of `text`, which was read as `sentence`."""
    if reading.notation == "standard" or len(text) > LONGEST_TEXT:
        return []
    if reading.notation and regex(_IN_ANY_NOTATION).search(text):
        kinds = [_comparison, _dash, *([_words] if reading.notation == "algebra" else [])]
    elif not reading.notation and (regex(_MAY_BE_DOUBTED).search(text) or _has_connective(text)):
        kinds = [_letters, _arrow_chain, _algebra, _comparison, _tight_equals, _dash, _one_name]
    else:
        return []
    found = list(lexemes(text, split_label(text)[1]))
    while found[0].terminal == "_OPEN" and _is_one_bracket(found):
        found = found[1:-1]
    doubts = []
    for rivals in kinds:
        with suppress(TollensError):  # Then the text has no such reading.
            for message, rival in rivals(text, found, reading):
                if rival is None or not _is_valid(Iff(sentence, rival)):
                    doubts.append(Doubt(message, sentence, rival))
    return doubts


def _has_connective(text: str) -> bool:
    return "(" in text and any(map(_is_connective, regex(r"\b(\w++)\(").findall(text)))


@lru_cache(maxsize=256)
def _is_connective(stem: str) -> bool:
    """Whether it is like `OneHot`, `at_most_1` or `Σm`, which are connectives in other tools."""
    is_ours = stem.lower() in CALLS or stem in KEYWORDS
    return not is_ours and regex(_CONNECTIVE).fullmatch(stem) is not None


def _is_one_bracket(found: Sequence[Lexeme]) -> bool:
    """Whether the first bracket closes only at the end."""
    steps = [(each.terminal == "_OPEN") - (each.terminal == "_CLOSE") for each in found[:-1]]
    return all(accumulate(steps))


def _is_valid(sentence: Sentence) -> bool:
    names = sentence.symbols()
    if len(names) > MOST_SYMBOLS:
        return False
    columns, every = truth_columns(names)
    return column(sentence, columns, every) == every


def _read(text: str, found: Sequence[Lexeme], reading: Reading) -> Sentence:
    """The sentence that these lexemes spell."""
    from tollens.grammar.syntax.parser import Parsed

    numerals = {("NUMBER", "0"): "_FALSE", ("NUMBER", "1"): "_TRUE"}
    terminals = numerals | {(UNKNOWN, sign): meant for sign, meant in reading.signs.items()}
    found = [each._replace(terminal=terminals.get(each[:2], each.terminal)) for each in found]
    return Parsed(text, reading, {}, found).sentence()


def _bare_names(text: str, found: Sequence[Lexeme]) -> list[str]:
    """The names that are written just as they are kept. Quotes put a name beyond doubt."""
    names = [each for each in found if each.terminal == "SYMBOL"]
    return list({each.value: None for each in names if text[each.start] not in '"“'})


def _letters(text: str, found: Sequence[Lexeme], reading: Reading) -> Iterator[Rival]:
    """`AvB`, `p ∧ T`, `X ≡ Y ≡ Z` and `p → q ⇒ p`, as courses with one-letter symbols mean them."""
    names = _bare_names(text, found)
    joined = [name for name in names if _is_disjunction(name, names)]
    laws = as_laws(found)
    outside = [each.terminal for each in outside_brackets(laws)]
    is_chain = outside.count("_SAME") > 1
    has_claim = "_CLAIMS" in outside and bool({"_IMPLIES", "_IFF"} & set(outside))
    constants = [name for name in names if name in CONSTANTS]
    if not (joined or is_chain or has_claim or constants):
        return

    def rival(constants: Sequence[str]) -> Sentence:
        respelled: list[Lexeme] = []
        for each in laws if is_chain or has_claim else found:
            if each.terminal == "SYMBOL" and each.value in (*joined, *constants):
                for index, piece in enumerate(re.split("(?<=.)([vV])(?=[A-Za-z])", each.value)):
                    terminal = "_OR" if index % 2 else CONSTANTS.get(piece, "SYMBOL")
                    respelled.append(each._replace(terminal=terminal, value=piece))
            else:
                respelled.append(each)
        return _read(text, respelled, reading)

    others = [name for name in names if name not in CONSTANTS]
    stand_out = others and all(re.fullmatch("[a-z][0-9]*", n) or n in joined for n in others)
    is_law = others and ("_SAME" in outside or "_IFF" in outside)
    if constants and not (stand_out or (is_law and _is_valid(rival(constants)))):
        constants = []
    reasons = [
        (joined, f"{''.join(joined[:1])} is one symbol, not an 'or'", "put spaces round the v"),
        (constants, constants_reason(constants), "write True or False"),
        (is_chain, "a chain of equivalences groups to the left, and does not say that all are "
         "equivalent", "join its steps with &"),
        (has_claim, "the single and the double arrow bind alike, and the double is no looser",
         "add brackets"),
    ]  # fmt: skip
    if held := [(reason, remedy) for holds, reason, remedy in reasons if holds]:
        causes, remedies = zip(*held, strict=True)
        rewrite = " and ".join(remedies)
        fits = all(len(name.rstrip("0123456789,'")) == 1 or name in joined for name in names)
        advice = _letters_or(rewrite) if fits else f"for the other reading, {rewrite}"
        message = Message(*causes, advice, kind="letters", names=[*joined[:1], *constants])
        yield message, rival(constants)


def _letters_or(rewrite: str) -> Setting:
    return Setting("notation", "letters", "for the other reading, {}, or " + rewrite)


def _arrow_chain(text: str, found: Sequence[Lexeme], reading: Reading) -> Iterator[Rival]:
    """`X ↔ Y ↔ Z`. This arrow is the connective in every course, unless each step is a law."""
    arrows = [each for each in outside_brackets(found) if each.terminal == "_IFF"]
    if len(arrows) > 1 and all(
        each.value in ("↔", "⟷", "<->", r"\leftrightarrow") for each in arrows
    ):
        steps = [each._replace(terminal="_SAME") if each in arrows else each for each in found]
        if _is_valid(rival := _read(text, steps, reading)):
            phrase = "for a chain of laws, write ≡ and {}, or join the steps with &"
            advice = Setting("notation", "letters", phrase)
            yield Message("a chain of ↔ groups to the left", advice, kind="letters"), rival


def constants_reason(names: Sequence[str]) -> str:
    if len(names) > 1:
        return "T and F are symbols, not constants"
    return f"{''.join(names)} is a symbol, not a constant"


def disjuncts(name: str) -> list[str]:
    """The names in one that is `JOINED_BY_V`."""
    return re.findall("(?:^|[vV])(.[0-9,]*)", name)


def _is_disjunction(name: str, names: Sequence[str]) -> bool:
    """Whether it is like `AvB` or `pvq`, and not like `ivy` or `DVD`."""
    if not re.fullmatch(JOINED_BY_V, name):
        return False
    pieces = disjuncts(name)
    letters = [ord(piece[0]) for piece in pieces]
    are_neighbours = len(set(pieces)) > 1 and max(letters) - min(letters) <= len(pieces) + 1
    is_mixed_case = not (name.islower() or name.isupper())
    return is_mixed_case or are_neighbours or any(piece in names for piece in pieces)


def _algebra(text: str, found: Sequence[Lexeme], reading: Reading) -> Iterator[Rival]:
    """`A'` and `AB`, beside the signs of Boolean algebra."""
    if not any(each.value in ("+", "·", "⋅", "∙", "*", r"\cdot", "=") for each in found):
        return
    names = _bare_names(text, found)
    primed = [name for name in names if name.endswith("'")]
    stems = [name.rstrip("'") for name in names]
    products = [stem for stem in stems if _is_product(stem, stems)]
    products += [
        each.value
        for each in found
        if re.fullmatch(r"[A-Z]+\([A-Z]+\)", text[each.start : each.end])
    ]
    if not (primed or products):
        return
    reasons = [f"{name} is a symbol of its own, not a negation" for name in primed[:1]]
    reasons += [f"{name} is one symbol, not a product" for name in products[:1]]
    if all(stem in products or re.fullmatch(r".[0-9,]*", stem) for stem in stems):
        from tollens.grammar.syntax.parser import Parsed

        algebra = reading._replace(notation="algebra")
        rival = Parsed(text, algebra, {}).sentence()
        advice = Setting("notation", "algebra", "for Boolean algebra, {}")
        yield Message(*reasons, advice, kind="algebra", names=primed[:1] + products[:1]), rival
    elif primed and reading.plus:
        rewrite = "for 'not', write ~ in front"
        yield Message(reasons[0], rewrite, kind="algebra", names=primed[:1]), None


def _is_product(name: str, names: Sequence[str]) -> bool:
    """Whether it is like `AB` or `xyz`, and not like `rain`."""
    factors = re.findall("[A-Za-z][0-9]*", name)
    is_one_case = name.islower() or name.isupper()
    if not (2 <= len(factors) <= 6 and is_one_case and "".join(factors) == name):
        return False
    is_from_one_end = set(name.lower()) <= set("abcdefpqrswxyz0123456789") and len(factors) <= 4
    return is_from_one_end or len(factors) == 2 or any(factor in names for factor in factors)


def _tight_equals(text: str, found: Sequence[Lexeme], reading: Reading) -> Iterator[Rival]:
    """`A = 1 & B = 0`, as a programmer means it."""
    places = [at for at, each in enumerate(found) if each[:2] in (("_IFF", "="), ("_IFF", "=="))]
    constants = ("NUMBER", "_TRUE", "_FALSE")
    bracketed = list(found)
    for at in reversed(places):
        sides = [each.terminal for each in found[max(at - 1, 0) : at + 2 : 2]]
        is_test = sides[-1] in constants or (sides[-1] == "SYMBOL" and found[at].value == "==")
        if sides[0] != "SYMBOL" or not is_test or at - 2 in places:
            return
        bracketed.insert(at + 2, found[at]._replace(terminal="_CLOSE"))
        bracketed.insert(at - 1, found[at]._replace(terminal="_OPEN"))
    is_equation = len(places) == 1 and places[0] == len(found) - 2 and found[-2].value == "="
    if places and not is_equation and not _is_valid(_read(text, found, reading)):
        message = "= binds last, as <=> does, and not first as in a program: add brackets"
        yield Message(message, kind="equals"), _read(text, bracketed, reading)


def _words(text: str, found: Sequence[Lexeme], reading: Reading) -> Iterator[Rival]:
    """`Rain => Wet`, where every letter is a symbol."""
    runs = re.findall("[A-Za-z]{3,}|[A-Z][a-z]", " ".join(_bare_names(text, found)))
    if word := next((run for run in runs if _is_word(run) and run.lower() not in CALLS), None):
        rival = None
        with suppress(TollensError):
            rival = None if "'" in text else _read(text, found, reading)
        cause = f"in this notation {abridged(word, 60)} is the product of its letters"
        yield Message(cause, "for one symbol, put it in double quotes", kind="words"), rival


def _is_word(letters: str) -> bool:
    """Whether they are like `Rain` or `wet`. Factors are of one case, and near in the alphabet."""
    codes = [ord(letter) for letter in letters.lower()]
    is_spread = max(codes) - min(codes) > len(codes) + 3
    return letters.istitle() or (is_spread and bool(re.search("(?i)[aeiou]|y$", letters)))


def _comparison(text: str, found: Sequence[Lexeme], reading: Reading) -> Iterator[Rival]:
    """`p + q <= 1`, and `p + q = 1` outside Boolean algebra, which may be arithmetic."""
    if any(
        (sign[:2], number.terminal) == (("_IMPLIED_BY", "<="), "NUMBER")
        for sign, number in (*pairwise(found), *pairwise(reversed(found)))
    ):
        cause = "<= means 'is implied by', and compares no numbers"
        yield Message(cause, COUNT_ADVICE, kind="comparison"), None
    elif not reading.notation and [each.value for each in found[-2:]] in (["=", "1"], ["==", "1"]):
        terms = [each for each in found[:-2] if each.value not in ("+", "(", ")")]
        if reading.plus == "or" and all(each.terminal == "SYMBOL" for each in terms):
            rival = Exactly(1, *[trusted_symbol(each.value) for each in terms])
            cause = "a sum is 1 here if any of its terms is true"
            yield Message(cause, COUNT_ADVICE, kind="sum"), rival


def _dash(text: str, found: Sequence[Lexeme], reading: Reading) -> Iterator[Rival]:
    """A dash that belongs to what it touches, and is no negation: `not-p` and `p&q|-p`."""
    if (unhyphenated := re.sub(_HYPHEN, r"\1 ", text)) != text:
        from tollens.grammar.syntax.parser import Parsed

        rival = Parsed(unhyphenated, reading, {}).sentence()
        yield Message("not- is two negations", "leave out the hyphen", kind="hyphen"), rival
    bare, outside = bare_turnstiles(outside_brackets(found)), outside_brackets(found)
    is_clause = all(each.terminal in ("SYMBOL", "_NOT", "_OR") for each in found)
    if len(bare) == 1 and not reading.notation and (not is_clause or "~" in text or "¬" in text):
        bar = next(at for at, each in enumerate(found) if each.start == bare[0][0])
        if found[bar] in outside:
            rival = _read(text, found[:bar], reading) >> _read(text, found[bar + 2 :], reading)
            message = "|- is read as 'or not'; for a turnstile put a space after it, or write | ~"
            yield Message(message, kind="turnstile"), rival


def _one_name(text: str, found: Sequence[Lexeme], reading: Reading) -> Iterator[Rival]:
    """An index or a time that may be operands: `Av(BvC)`, `OneHot(a, b)`, `Man(x)` and `A^1`."""
    for each in found:
        written = text[each.start : each.end]
        if each.terminal != "SYMBOL" or not written[0].isalpha():
            continue
        advice: str | Setting
        if re.fullmatch(_V_BEFORE_BRACKET, written):
            kind, advice = "bracket", _letters_or("put spaces round the v")
        elif _has_connective(written) and not re.fullmatch(_SQUARE, written):
            kind, advice = "call", CALL_ADVICE
        elif x := re.match(r"\w+\(.*?\b([xyz])\b", written):
            kind = "variable"
            advice = f"for a rule about every {x[1]}, write 'for {x[1]} in {{…}}:' in front"
        elif reading.caret and written.endswith(("^0", "^1")):
            kind, advice = (
                "caret",
                f"it ends with a time, so for {reading.caret} put spaces round ^",
            )
        else:
            continue
        cause = f"{abridged(written, 60)} is one symbol"
        yield Message(cause, advice, kind=kind, names=[each.value]), None
