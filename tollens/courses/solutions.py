"""A sheet's worked solutions: as text, which is also a submission with full marks, or as a page."""

from __future__ import annotations

from html import escape

from tollens.courses.exercises.exercise import Exercise
from tollens.courses.gradebook import points_text
from tollens.courses.sheet import Sheet
from tollens.grammar import Symbol
from tollens.text import harmless

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark; font: 100%/1.5 system-ui, sans-serif }}
body {{ max-width: 48rem; margin: 2rem auto; padding: 0 1rem }}
section {{ break-inside: avoid; border-top: 1px solid #8886 }}
small {{ font-size: 1rem; font-weight: normal; opacity: .7 }}
p {{ white-space: pre-line }}
pre {{ overflow: auto; font: 1rem/1.3 ui-monospace, "DejaVu Sans Mono", monospace }}
.working {{ white-space: pre-wrap }}
.answer {{ padding: .7rem; border-left: .3rem solid #2a6; background: #8881 }}
</style>
<h1>{title}</h1>
{body}
</html>
"""


def solutions_text(sheet: Sheet) -> str:
    lines = [f"# {sheet.title}: solutions"]
    for exercise in sheet.exercises:
        answer, working = exercise.solution()
        said = "\n".join([*_question(exercise), *working]).split("\n")
        lines += ["", f"## {exercise.name}", *[f"# {line}" for line in said], answer]
    return harmless("\n".join(lines) + "\n")


def solutions_page(sheet: Sheet) -> str:
    parts = [f"<p>{escape(sheet.text)}</p>"] * bool(sheet.text)
    for exercise in sheet.exercises:
        answer, working = exercise.solution()
        blocks = {"working": "\n".join(working), "answer": answer}
        parts += [
            f"<section><h2>{escape(exercise.name)}",
            f"<small>{points_text(exercise.points)}</small></h2>",
            *[f"<p>{escape(line)}</p>" for line in _question(exercise)],
            *[f'<pre class="{k}">{escape(text)}</pre>' for k, text in blocks.items() if text],
            "</section>",
        ]
    title = escape(f"{sheet.title}: solutions")
    return harmless(_PAGE.format(title=title, body="\n".join(parts)))


def _question(exercise: Exercise) -> list[str]:
    key = "; ".join(f"{Symbol(name)}: {words}" for name, words in exercise.meanings.items())
    return list(filter(None, [exercise.text, *exercise.task, key]))
