"""The compiled engines as WebAssembly modules that Pyodide can import.

Emscripten is not needed. clang compiles Cython's C against the limited API of Python 3.11, which
every later Python keeps, and against wasi-libc's headers. Nothing is linked in: each module finds
Python and the C library in Pyodide when it loads.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from web.builder.places import ROOT, WORK

CACHE = WORK / "engines"
CONFIGURATION = Path(__file__).with_name("pyconfig.h")
SUFFIX = ".abi3.so"
VERSIONS = ("-19", "", "-20", "-21")
LIBC_HEADERS = ("/usr/include/wasm32-wasi", "/usr/share/wasi-sysroot/include/wasm32-wasi")

COMPILE = (
    *("--target=wasm32-unknown-emscripten", "-fPIC", "-nostdlibinc", "-fvisibility=default"),
    *("-O2", "-g0", "-w", "-ffp-contract=off", "-mbulk-memory", "-mnontrapping-fptoint"),
    *("-D__wasi__", "-DNDEBUG", "-DPy_LIMITED_API=0x030B0000"),
)
LINK = (
    *("-shared", "--experimental-pic", "--unresolved-symbols=import-dynamic", "--strip-all"),
    *("--export-if-defined=__wasm_apply_data_relocs", "--export=__wasm_call_ctors"),
)


class CompileError(Exception):
    """The tools are there, but a module did not compile."""


@dataclass(frozen=True)
class Toolchain:
    compiler: str
    linker: str
    libc: str


def find_toolchain() -> Toolchain | None:
    """clang, its linker of the same version, and wasi-libc's headers; or None."""
    folders = filter(None, (os.environ.get("WASI_INCLUDE"), *LIBC_HEADERS))
    libc = next(filter(os.path.isdir, folders), None)
    for version in VERSIONS:
        compiler, linker = shutil.which(f"clang{version}"), shutil.which(f"wasm-ld{version}")
        if compiler and linker and libc:
            return Toolchain(compiler, linker, libc)
    return None


def compile_engines(tools: Toolchain) -> dict[Path, Path]:
    """For each module that has a `.pxd`, its extension's path in the package, and the file."""
    _run(sys.executable, "setup.py", "--version")  # Running it at all brings the C up to date.
    headers = WORK / "include"
    shutil.copytree(sysconfig.get_path("include"), headers, dirs_exist_ok=True)
    shutil.copyfile(CONFIGURATION, headers / CONFIGURATION.name)
    CACHE.mkdir(parents=True, exist_ok=True)
    modules = sorted(path.relative_to(ROOT) for path in (ROOT / "tollens").rglob("*.pxd"))
    modules.append(Path("tollens", "_cython_support"))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        built = list(pool.map(lambda module: _compiled(module, tools, headers), modules))
    for stale in set(CACHE.iterdir()) - set(built):
        stale.unlink()
    return {module.with_suffix(SUFFIX): file for module, file in zip(modules, built, strict=True)}


def _compiled(module: Path, tools: Toolchain, headers: Path) -> Path:
    """The module's WebAssembly, which is kept under a digest of all that went into it."""
    source = ROOT / "build" / "c" / module.with_suffix(".c")
    recipe = repr((tools, COMPILE, LINK)).encode() + CONFIGURATION.read_bytes()
    digest = hashlib.sha256(recipe + source.read_bytes()).hexdigest()[:16]
    result = CACHE / f"{module.stem}-{digest}.wasm"
    if not result.exists():
        unlinked, linked = result.with_suffix(".o"), result.with_suffix(".part")
        includes = ("-I", headers, "-isystem", tools.libc)
        _run(tools.compiler, *COMPILE, *includes, "-c", source, "-o", unlinked)
        _run(tools.linker, *LINK, f"--export=PyInit_{module.stem}", unlinked, "-o", linked)
        linked.replace(result)
    return result


def _run(*command: str | Path) -> None:
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    if done.returncode:
        raise CompileError(f"{Path(command[0]).name} failed:\n{done.stderr[-2000:]}")
