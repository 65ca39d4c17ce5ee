"""Puts the site together.

index.html      the only file that a browser must fetch afresh
offline.js      the service worker, which lists every asset
assets-DIGEST/  all the rest, under a name that changes whenever its contents do
manual/         made by the manual's own generator, and left alone here
"""

from __future__ import annotations

import gzip
import hashlib
import json
import shutil
import subprocess
from pathlib import Path

from web.builder.engines import compile_engines, find_toolchain
from web.builder.licences import licences
from web.builder.places import ASSETS, MODULES, SITE, WEB
from web.builder.stage import run_in_pyodide, stage

SOURCES = WEB / "src"
PYODIDE = MODULES / "pyodide"


def build(*, interpreted: bool = False) -> str:
    """Write the site, and return a line that describes it."""
    install_packages()
    tools = None if interpreted else find_toolchain()
    stage(compile_engines(tools) if tools else {})
    shutil.rmtree(ASSETS, ignore_errors=True)
    ASSETS.mkdir(parents=True)
    run_in_pyodide("web.builder.packing")
    _copy_assets()
    _bundle_assets()
    _publish()
    engines = "compiled to WebAssembly" if tools else "interpreted"
    if not (tools or interpreted):
        engines += " (to compile them, install clang-19, lld-19 and wasi-libc)"
    return f"{SITE}: {compressed_size() / 1e6:.1f} MB compressed; the engines are {engines}."


def compressed_size() -> int:
    """The bytes that a first visit downloads from a host that uses gzip."""
    files = [*SITE.glob("*.*"), *SITE.glob("assets-*/*")]
    return sum(len(gzip.compress(file.read_bytes(), 6)) for file in files)


def install_packages() -> None:
    """Install the pinned npm packages, unless they are there already."""
    npm = shutil.which("npm")
    if npm is None:
        raise OSError("building the site needs Node.js 20 or later, and npm is not on the PATH")
    installed, pinned = MODULES / ".package-lock.json", WEB / "package-lock.json"
    if not installed.exists() or installed.stat().st_mtime < pinned.stat().st_mtime:
        subprocess.run([npm, "ci", "--loglevel=error"], cwd=WEB, check=True)


def _copy_assets() -> None:
    shutil.copyfile(PYODIDE / "pyodide.asm.wasm", ASSETS / "pyodide.asm.wasm")
    # Many hosts do not know that .mjs is JavaScript.
    shutil.copyfile(PYODIDE / "pyodide.asm.mjs", ASSETS / "pyodide.asm.js")
    shutil.copy(SOURCES / "icon.svg", ASSETS)
    (ASSETS / "licences.txt").write_text(licences(), "utf-8")


def _bundle_assets() -> None:
    lock = json.loads((PYODIDE / "pyodide-lock.json").read_text("utf-8"))
    no_packages = json.dumps({"info": lock["info"], "packages": {}})
    texts = ("--loader:.kb=text", "--loader:.py=text")
    _esbuild(SOURCES / "main.tsx", SOURCES / "style.css", *texts, f"--outdir={ASSETS}")
    _esbuild(
        *(SOURCES / "workers" / name for name in ("python.ts", "graphviz.ts")),
        *("--format=esm", "--external:node:*", "--external:ws", f"--outdir={ASSETS}"),
        f"--define:PYODIDE_LOCK={no_packages}",
    )


def _publish() -> None:
    """Replace the last build's files. Nothing of it is lost before this point."""
    files = sorted(ASSETS.iterdir())
    page = (SOURCES / "index.html").read_text("utf-8")
    digest = hashlib.sha256(b"".join([page.encode(), *map(Path.read_bytes, files)]))
    folder = f"assets-{digest.hexdigest()[:10]}"
    for old in SITE.glob("assets-*"):
        shutil.rmtree(old)
    shutil.copytree(ASSETS, SITE / folder)
    (SITE / "index.html").write_text(page.replace('"assets/', f'"{folder}/'), "utf-8")
    listed = json.dumps({"folder": folder, "files": [file.name for file in files]})
    _esbuild(SOURCES / "workers" / "offline.ts", f"--define:ASSETS={listed}", f"--outdir={SITE}")


def _esbuild(*arguments: str | Path) -> None:
    esbuild = shutil.which("esbuild", path=MODULES / ".bin") or "esbuild"
    options = ("--bundle", "--minify", "--target=es2022", "--log-level=warning")
    subprocess.run([esbuild, *options, *arguments], cwd=WEB, check=True)
