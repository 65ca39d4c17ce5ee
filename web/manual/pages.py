"""The pages in docs/ are written to be read in the repository. This fits them for the site."""

from __future__ import annotations

import re
from pathlib import Path

FENCED = re.compile(r"(^```.*?^```$)", re.MULTILINE | re.DOTALL)
TABLE_ROW = re.compile(r"^\|.*", re.MULTILINE)
CODE = re.compile(r"`[^`]+`")
LINK_OUT_OF_DOCS = re.compile(r"\]\(\.\./([^)]+)\)")
CONTENTS_ROW = re.compile(r"^\| \[([^]]+)\]\(([\w-]+\.md)\)", re.MULTILINE)


class ManualError(Exception):
    """The manual was not built, and the last one stands."""


def contents(index: str) -> dict[str, dict[str, str]]:
    """The menu: each table of pages under the opening page's last heading, by its first cell."""
    tables = index.partition("\n## Contents\n")[2].split("\n\n")
    return {
        table.split("|")[1].strip(): dict(CONTENTS_ROW.findall(table))
        for table in tables
        if CONTENTS_ROW.search(table)
    }


def adapt(name: str, text: str, root: Path) -> dict[str, str]:
    """The page, and a copy of each file under `root` that it links to, by path in the site."""
    files = {}

    def link_to_copy(link: re.Match[str]) -> str:
        path = root / link[1]
        if not path.is_file():
            raise ManualError(f"{name} links to {link[1]}, which is not a file")
        if path.suffix == ".ipynb":
            files[f"files/{link[1]}"] = path.read_text("utf-8")
            return f"](files/{link[1]}){{download}}"
        files[f"files/{link[1]}.md"] = _listing(link[1], path.read_text("utf-8"))
        return f"](files/{link[1]}.md)"

    parts = FENCED.split(text)
    parts[::2] = [
        LINK_OUT_OF_DOCS.sub(link_to_copy, TABLE_ROW.sub(_unescape_bars, prose))
        for prose in parts[::2]
    ]
    return files | {name: "".join(parts)}


def _unescape_bars(row: re.Match[str]) -> str:
    """GitHub needs a backslash before a bar in a table's code, but Zensical would show it."""
    return CODE.sub(lambda code: code[0].replace(r"\|", "|"), row[0])


def _listing(name: str, text: str) -> str:
    language = "python" if name.endswith(".py") else "text"
    return (
        f"---\nsearch:\n  exclude: true\n---\n\n# {name}\n\n````{language}\n{text.rstrip()}\n````\n"
    )
