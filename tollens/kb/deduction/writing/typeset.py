"""A derivation in Fitch's layout for LaTeX and for the web. Neither needs a special package."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from tollens.grammar import Sentence
from tollens.kb.deduction.lines import Line
from tollens.kb.deduction.rules import Rule
from tollens.kb.deduction.writing.text import is_underlined, reason_text
from tollens.text import latex_text

_LATEX = r"""\documentclass{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath,amssymb,array,longtable}
%% \fitchline{depth}{inner bar}{rule's thickness}{formula}
\newcount\fitchdepth
\newcommand\fitchline[4]{\fitchdepth=#1\relax
  \loop\ifnum\fitchdepth>0 \vrule\hskip0.8em\advance\fitchdepth by -1 \repeat
  \vrule#2\rlap{\vrule width 2.5em height \dimexpr#3-0.9ex\relax depth 0.9ex}\hskip0.8em
  \parbox[t]{\dimexpr0.58\linewidth-0.85em*(#1+1)\relax}{\raggedright\strut$#4$\strut}}
\renewcommand\arraystretch{1.25}
\begin{document}
\noindent Derivation of $%s$.
\begin{longtable}[l]{rll}
%s\end{longtable}
\end{document}
"""
_PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{title}</title>
<body style="font-family: system-ui, sans-serif; margin: 2em">
{table}
</body>
</html>
"""
_COMMANDS = {"∧": "land", "∨": "lor", "→": "to", "¬": "neg", "⊥": "bot"}
_SIGNS = str.maketrans({sign: f"$\\{command}$" for sign, command in _COMMANDS.items()})
"""Some systems name their rules by connectives."""
_CELL = "border:0;text-align:left;vertical-align:baseline;"
_BAR = "border-left:1px solid;"


def latex(query: Sentence, lines: Sequence[Line]) -> str:
    """A whole document, whose table can be pasted into another together with its one macro."""
    rows = [
        f"{line.number} & \\fitchline{{{line.depth}}}"
        f"{{{' height 1.6ex' * (line.rule is Rule.ASSUMPTION)}}}"
        f"{{{0.4 * is_underlined(lines, line):g}pt}}{{{_formula(line.sentence)}}}"
        f" & {latex_text(reason_text(line)).translate(_SIGNS)} \\\\\n"
        for line in lines
    ]
    return _LATEX % (_formula(query), "".join(rows))


def _formula(sentence: Sentence) -> str:
    """TeX breaks a formula after a connective, but after the comma of a count only if told to."""
    return sentence.latex().replace(", ", r",\allowbreak{} ")


def page(query: Sentence, lines: Sequence[Line]) -> str:
    return _PAGE.format(title=_title(query), table=table(query, lines))


def table(query: Sentence, lines: Sequence[Line]) -> str:
    """An HTML table. Its styles are inline, because notebooks drop style sheets."""
    columns = 1 + max((line.depth for line in lines), default=0)
    rows = [_row(line, columns, underlined=is_underlined(lines, line)) for line in lines]
    return (
        '<table class="tex2jax_ignore mathjax_ignore" style="border-collapse:collapse">\n'
        f'<caption style="text-align:left;padding:.4em 0">{_title(query)}</caption>\n'
        f"{''.join(rows)}</table>"
    )


def _title(query: Sentence) -> str:
    return f"Derivation of {escape(query.unicode())}"


def _row(line: Line, columns: int, *, underlined: bool) -> str:
    bars = f'<td style="{_CELL}{_BAR}padding:0 .4em"></td>' * line.depth
    rule = "border-bottom:1px solid;" if underlined else ""
    # A new subproof's bar starts lower, which parts it from the one before.
    outer, inner = (
        ("padding:.4em 0 0", _BAR) if line.rule is Rule.ASSUMPTION else (f"{_BAR}padding:0", "")
    )
    sentence = escape(line.sentence.unicode())
    return (
        f'<tr style="background:none"><th scope="row" style="{_CELL}text-align:right;'
        f'font-weight:normal;padding:.2em .6em">{line.number}</th>{bars}'
        f'<td colspan="{columns - line.depth}" style="{_CELL}{outer}">'
        f'<span style="display:inline-block;{inner}{rule}padding:.2em .6em">'
        f'{sentence}</span></td><td style="{_CELL}padding:.2em 0 .2em 2em">'
        f"{escape(reason_text(line))}</td></tr>\n"
    )
