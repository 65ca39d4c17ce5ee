"""From a text to the rows that say something, without comments, markup or a table's frame.

A row is left out only if it can be no line of a proof. Any other is kept, to be marked.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from tollens.errors import LimitError, Place, TollensError
from tollens.kb.deduction.lines import MAX_LINES
from tollens.kb.deduction.marking.reading.reasons import read_reason

MAX_TYPED_LINES = 5 * MAX_LINES
MAX_ROW = 100_000
"""The most characters in a row."""

_COMMENT = re.compile(r"#|//|```\w*+$|Q\.?E\.?D\.?$|∎$|(?i:(?:proof|solution)[:.])$")
_PRINTED = re.compile(r"Round 0$|(?:Proof|Derivation) of |[* ]*+1\. .*  (?:from |negated query)")
_REMARK = re.compile(
    r"Round [0-9]++$|The (?:negated query|knowledge base|clauses marked) .*\.$"
    r"|A symbol that starts with @|entailed, but only because"
    r"|Round [0-9]++ adds nothing, |not entailed$|counter-model: "
)
"""The sentences that `prove` prints around its steps."""
_CITES_CLAUSE = re.compile(r"(?i:\bres\w*+|\bfrom)\W{1,3}[CK][0-9₀-₉]")
_NAMED_CLAUSE = re.compile(
    r"( *+[CK][0-9₀-₉]++) *+(?::|=(?![=>]))(?: *+((?i:res)\w*+ ?\([^()]*+\)) *+=)?(.*)"
)
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_LEFT_OUT = re.compile(r"\.\.\. [0-9,]++ \w++ left out\b")
_TRAILER = re.compile(r' #[^"#]*+$|; a tautology, never used$')
_HASH_IN_LABEL = re.compile(r"\sPremise \([^#]*+#.*\)$|\s\sfrom [^#]*+#.*(?:: |  \(.*\)$)")
"""`derive` and `prove` print a label such as `Clue #1` without quotes."""
_HASH_AS_FALSE = re.compile(r"^([\s0-9.)|│]*+)#(?=[\s:]++(?:[~¬-]E|[#⊥]I) ?[0-9]++, ?[0-9]++$)")
_LEFT_SIDE = re.compile(r"^\s*+L\.?H\.?S\.?\s*+[:=≡](?![=>])\s*+")
_RIGHT_SIDE = re.compile(r"(?m)^ *+[=≡] *+R\.?H\.?S\.?\r?$")
"""A chain may name its two ends."""
_STAR = re.compile(r"^\*(?= ++[0-9]++\.)")
_MARKUP = re.compile(r"(?<![\w*`])(\*\*|`)([^\s*`][^*`]{0,2000}+)\1")

_TITLE = (
    r"steps?|lines?|no|number|statements?|formulae?|sentence|proposition|expression|assertion"
    r"|clause|claim|wff|reasons?|justifications?|explanation|rules?|laws?|inference|equivalence"
    r"|source|comment|cites|citations?|references?|premises|from|used|applied|of"
)
_TITLES = re.compile(rf"(?i)[\s|#]*+(?:(?:{_TITLE})\b[\s|#./()]*+){{2,}}+")
"""The row that heads the columns, such as `Step  Reason`."""
_TABLE_RULE = re.compile(r"\s*+\|?\s*+:?-++:?\s*+(?:\|\s*+:?-++:?\s*+)++\|?\s*+")
_CELL_END = re.compile(r"(?<!\\)\|")
_NUMBER = re.compile(r"(?i:step )?\(?([^\W\d]?[0-9]++)[.):]?")
_SPACES = {"&nbsp;": " ", "&ensp;": "  ", "&emsp;": "    ", r"\quad": "    ", r"\|": "|"}

_NOT_READ = {
    "Lemmon's layout, with the assumptions listed before each number": re.compile(
        r"[{\[]?[0-9]++(?:, ?[0-9]++)*+[}\]]?\s++\([0-9]++\)\s++[^\s&∧∨|→⇒⇔↔≡=<]"
        r"|\{[0-9]++(?:, ?[0-9]++)*+\}\s++[0-9]++[.)]\s"
    ),
    "Kalish and Montague's layout, with Show lines": re.compile(
        r"(?:[0-9]++[.)]?[\s|│]++Show:?\s++[^\s:&∧∨|→⇒⇔↔≡=<]|:\s*+(?:DD|CD|ID) ?[0-9])"
    ),
    "Logika's layout, with braces round a proof or a subproof": re.compile(
        r"(?:[0-9]++\.?\s*+)?(?:[{}]$|SubProof ?\()"
    ),
}
_INSTEAD = "write each line as a sentence and its reason, and start a subproof with an assumption"


def rows_of(text: str) -> Iterator[tuple[int, str]]:
    """Each row's number and content. Raises an error that names a layout that is not read."""
    rows = text.removeprefix("\ufeff").replace("\xa0", " ").splitlines()
    if len(rows) > MAX_TYPED_LINES:
        raise LimitError(f"a typed proof is over the limit of {MAX_TYPED_LINES:,} lines")
    table = next(filter(_TABLE_RULE.fullmatch, rows), None)
    is_printed, names_clauses = any(map(_PRINTED.match, rows)), _CITES_CLAUSE.search(text)
    names_sides = _RIGHT_SIDE.search(text)
    for row, content in enumerate(rows, 1):
        _require_readable(content, row)
        is_remark = is_printed and _REMARK.match(content.strip())
        is_title = _TITLES.fullmatch(content) or (
            rows[row : row + 1] == [table] and _is_words(content)
        )
        if is_remark or is_title or _TABLE_RULE.fullmatch(content):
            continue
        if names_sides:
            content = _RIGHT_SIDE.sub("", _LEFT_SIDE.sub("", content))
        if names_clauses and '"' not in content and (named := _NAMED_CLAUSE.fullmatch(content)):
            content = f"{named[1]}: {named[3].removeprefix(' ')}  {named[2] or ''}".translate(
                _DIGITS
            )
        if '"' not in content:
            content = _MARKUP.sub(r"\2", content)
        if table and _is_in_table(content, table):
            content = _without_frame(content, len(_cells(table)))
        content = _HASH_AS_FALSE.sub(r"\1⊥", content.expandtabs(4).rstrip())
        if content and not _COMMENT.match(content.strip()):
            line = _STAR.sub(" ", content)
            yield row, line if _HASH_IN_LABEL.search(line) else _TRAILER.sub("", line).rstrip()


def _require_readable(content: str, row: int) -> None:
    if len(content) > MAX_ROW:
        raise LimitError(f"over the limit of {MAX_ROW:,} characters", Place(line=row))
    if _LEFT_OUT.match(content):
        message = "lines were left out when this was printed: print all of it again"
        raise TollensError(message, Place(line=row))
    for layout, sign in _NOT_READ.items():
        if sign.match(content.strip()):
            message = f"this looks like {layout}, which Tollens does not read: {_INSTEAD}"
            raise TollensError(message, Place(line=row))


def _is_words(content: str) -> bool:
    """Whether a table's first row has titles in any language, and cannot be a step."""
    cells = [cell.strip(" *")[:100] for cell in _cells(content)]
    is_logic = re.search(r"[0-9&~¬∧∨→⇒⊃↔⇔≡>]", content) or any(map(read_reason, cells[1:]))
    return bool(cells[-1]) and not is_logic


def _is_in_table(content: str, rule: str) -> bool:
    is_framed = rule.lstrip().startswith("|")
    return content.lstrip().startswith("|") if is_framed else bool(re.match(r"\s*\S+ *\|", content))


def _cells(content: str) -> list[str]:
    return _CELL_END.split(content.strip().removeprefix("|").removesuffix("|"))


def _without_frame(content: str, columns: int) -> str:
    """A row of a Markdown table as a plain line. Any bars too many belong to the sentence."""
    cells, number = _cells(content), ""
    if numbered := _NUMBER.fullmatch(cells[0].strip()):
        cells, columns, number = cells[1:], columns - 1, f"{numbered[1]}. "
    elif not cells[0].strip() and columns > 2:
        cells, columns = cells[1:], columns - 1
    cut = max(len(cells) - columns + 1, 1)
    sentence = "|".join(cells[:cut]).strip()
    reason = " ".join(cell.strip() for cell in cells[cut:] if cell.strip(" -–—"))
    line = number + sentence + (f"  :{reason}" if reason else "")
    for written, meant in _SPACES.items():
        line = line.replace(written, meant)
    return line
