"""Packs the staged packages and the standard library for the browser. This runs in Pyodide.

Compiling source is most of what an import costs there, so the archives hold bytecode, which only
Pyodide's own version of Python can write. Of the standard library, the modules that the playground
imports become bytecode, and the others stay as source, which is smaller.
"""

from __future__ import annotations

import marshal
import re
import sys
from collections.abc import Mapping
from importlib import import_module
from importlib.util import MAGIC_NUMBER, source_hash
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from web.builder.places import ASSETS, MODULES, STAGE

UNCHECKED_HASH = (1).to_bytes(4, "little")
WITHOUT_DOCSTRINGS_OR_ASSERTS = 2
KEPT_WHOLE = ("tollens/", "web/", "lark/", "pyodide/", "_pyodide/")
NOT_PACKED = re.compile(
    r"(_pyrepl|email|unittest|wsgiref|xmlrpc|tollens/cli|lark/tools)/"
    r"|(doctest|ftplib|imaplib|mailbox|optparse|pdb|pickletools|pydoc|smtplib)\.py"
    r"|encodings/(cp(?!437|1252)|mac_|iso8859|iso2022|koi8)"
)
"""Large parts that serve a terminal, mail or old files, and that no page can reach."""


def bytecode(source: bytes, name: str) -> bytes:
    level = 0 if name.startswith(KEPT_WHOLE) else WITHOUT_DOCSTRINGS_OR_ASSERTS
    code = compile(source, name, "exec", dont_inherit=True, optimize=level)
    return MAGIC_NUMBER + UNCHECKED_HASH + source_hash(source) + marshal.dumps(code)


def zipped(files: Mapping[str, bytes], to_compile: set[str], method: int) -> bytes:
    """The members carry no date, so that the same sources give the same archive."""
    with ZipFile(result := BytesIO(), "w") as archive:
        for name, contents in sorted(files.items()):
            if NOT_PACKED.match(name):
                continue
            if name in to_compile:
                name, contents = f"{name}c", bytecode(contents, name)
            archive.writestr(ZipInfo(name), contents, method)
    return result.getvalue()


def write(name: str, contents: bytes) -> None:
    (ASSETS / name).write_bytes(contents)
    (ASSETS / name).chmod(0o644)


def imported_sources() -> set[str]:
    """The files of the standard library that have been imported, as its archive names them."""
    for module in sorted((STAGE / "web" / "glue").glob("*.py")):
        import_module(f"web.glue.{module.stem}")
    files = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    return {file.partition(".zip/")[2] for file in files if ".zip/" in file}


def main() -> None:
    with ZipFile(MODULES / "pyodide" / "python_stdlib.zip") as archive:
        library = {name: archive.read(name) for name in archive.namelist()}
    imported = imported_sources()
    if needed := sorted(filter(NOT_PACKED.match, imported)):
        raise SystemExit(f"the playground imports what NOT_PACKED leaves out: {', '.join(needed)}")
    write("python_stdlib.zip", zipped(library, imported, ZIP_DEFLATED))
    paths = filter(Path.is_file, STAGE.rglob("*"))
    ours = {path.relative_to(STAGE).as_posix(): path.read_bytes() for path in paths}
    whole = zipped(ours, {name for name in ours if name.endswith(".py")}, ZIP_STORED)
    # The engines have much in common, so they are compressed together and not one by one.
    write("tollens.zip.zst", import_module("compression.zstd").compress(whole, level=15))


if __name__ == "__main__":
    main()
