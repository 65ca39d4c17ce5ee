"""Gathers the pages in a scratch folder, and runs Zensical on them."""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from web.builder.places import ROOT, WEB
from web.manual import reference
from web.manual.pages import ManualError, adapt, contents

HERE = Path(__file__).parent
COLOUR = re.compile(r"\x1b\[[\d;]*m")
STRICT_EXIT = re.compile(r"Traceback .*Aborted because --strict.*", re.DOTALL)


def build(docs: Path, target: Path) -> None:
    """Replace `target` with the manual made from `docs`, unless a link is broken."""
    written = {path.name: path.read_text("utf-8") for path in sorted(docs.glob("*.md"))}
    menu = contents(written["index.md"])
    listed = {page for section in menu.values() for page in section.values()}
    if unlisted := sorted(written.keys() - listed - {"index.md"}):
        raise ManualError(f"the contents in index.md do not list {', '.join(unlisted)}")
    api = reference.api_pages()
    pages = {"commands.md": reference.commands_page()}
    pages |= {f"api/{module}.md": text for module, text in api.items()}
    for name, text in written.items():
        pages |= adapt(name, text, docs.parent)
    navigation = [
        {"Start here": "index.md"},
        *({title: _entries(section)} for title, section in menu.items()),
        {
            "Reference": [
                {"Commands": "commands.md"},
                {"Python API": _entries({module: f"api/{module}.md" for module in api})},
            ]
        },
    ]
    with TemporaryDirectory() as scratch:
        site = _generate(Path(scratch), pages, docs / "images", navigation)
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(site, target)


def _entries(pages: dict[str, str]) -> list[dict[str, str]]:
    return [{title: page} for title, page in pages.items()]


def _generate(project: Path, pages: dict[str, str], images: Path, navigation: object) -> Path:
    source = project / "docs"
    shutil.copytree(images, source / "images", ignore=shutil.ignore_patterns("*.py", "__pycache__"))
    shutil.copy(WEB / "src" / "icon.svg", source / "images")
    shutil.copy(HERE / "manual.css", source)
    for name, text in pages.items():
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        (source / name).write_text(text, "utf-8")
    shutil.copytree(HERE / "theme", project / "theme")
    shutil.copy(HERE / "settings.yml", project)
    handler = {"paths": [str(ROOT)], "options": {"extensions": [str(HERE / "docstrings.py")]}}
    plugins = {"mkdocstrings": {"handlers": {"python": handler}}}
    settings = {"INHERIT": "settings.yml", "nav": navigation, "plugins": plugins}
    (project / "mkdocs.yml").write_text(json.dumps(settings, ensure_ascii=False), "utf-8")
    command = [sys.executable, "-m", "zensical", "build", "--strict"]
    done = subprocess.run(command, cwd=project, capture_output=True, encoding="utf-8")
    if done.returncode:
        report = COLOUR.sub("", done.stderr + done.stdout)
        raise ManualError(f"Zensical refused the manual:\n{STRICT_EXIT.sub('', report)}")
    return project / "site"
