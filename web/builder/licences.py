"""The terms of all that the site ships. web/licences has those that come with no package."""

from __future__ import annotations

from importlib.metadata import distribution

from web.builder.places import MODULES, ROOT, WEB

KEPT = WEB / "licences"


def licences() -> str:
    terms = {
        "The software in this site": (KEPT / "README.txt").read_text("utf-8"),
        "Tollens": (ROOT / "LICENSE").read_text("utf-8"),
        "Lark": _of_package("lark"),
        "Preact": (MODULES / "preact" / "LICENSE").read_text("utf-8"),
        "Zensical": _of_package("zensical") + "\n\n" + _of_package("zensical-ui"),
    }
    files = sorted(set(KEPT.glob("*.txt")) - {KEPT / "README.txt"})
    terms |= {file.stem: file.read_text("utf-8") for file in files}
    return "\n\n".join(f"{name}\n{'=' * len(name)}\n\n{text}" for name, text in terms.items())


def _of_package(name: str) -> str:
    files = [file for file in distribution(name).files or () if file.name.startswith("LICENSE")]
    return "\n\n".join(file.read_text("utf-8") for file in files)
