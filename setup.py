"""Compiles each module that has a `.pxd` beside it. Without a C compiler they stay plain Python.

TOLLENS_CHECKED=1 builds with bounds checks; TOLLENS_ONLY=a,b builds only the modules so named.
"""

import os
import platform
import sys
import sysconfig
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

CHECKED = os.environ.get("TOLLENS_CHECKED") == "1"
ONLY = os.environ.get("TOLLENS_ONLY")
GENERATED = Path("build", "checked-c" if CHECKED else "c")
# Cython's own support code, most of a small module's size, is compiled once as this module.
SHARED = "tollens._cython_support"

# Python's stable ABI lets one wheel serve every CPython from 3.11 on, but for the free-threaded.
FREE_THREADED = sysconfig.get_config_var("Py_GIL_DISABLED")
STABLE_ABI = sys.implementation.name == "cpython" and not FREE_THREADED
MACROS = [("Py_LIMITED_API", "0x030B0000")] if STABLE_ABI else []

# Fused multiply-add would round differently from Python, and change the results for a seed.
UNIX_FLAGS = ["-O1" if CHECKED else "-O2", "-g0", "-ffp-contract=off", "-Wno-unused-const-variable"]
FLAGS = [] if sys.platform == "win32" else UNIX_FLAGS
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # The annotations are for mypy; the C types are in the .pxd.
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "cdivision": True,
    "auto_pickle": False,
    "show_performance_hints": False,
}

DEPENDENCIES = [
    "cloudpickle>=3",
    "lark>=1.2",
    "networkx>=3.2",
    "prompt_toolkit>=3.0.40",
    "rich>=13.8",
    "typer>=0.27,<0.29",  # 0.29 loads pydantic, which adds half to the time of a small ask.
]


def has_graphviz_wheel() -> bool:
    """Elsewhere pygraphviz must be compiled against Graphviz, and its failure would be ours.

    No environment marker tells musl or a free-threaded Python, so this is decided as we build.
    """
    system = sysconfig.get_platform()
    if system in ("linux-x86_64", "linux-aarch64") and sys.maxsize > 2**32:
        library, version = platform.libc_ver()
        is_known = library == "glibc" and list(map(int, version.split(".")[:2])) >= [2, 28]
    else:
        is_known = system == "win-amd64" or system.startswith("macosx")
    return STABLE_ABI and is_known


def extension(path: Path) -> Extension:
    name, source = ".".join(path.with_suffix("").parts), path.as_posix()
    return Extension(
        name, [source], extra_compile_args=FLAGS, define_macros=MACROS, py_limited_api=STABLE_ABI
    )


def require_declarations(compiled: Extension) -> None:
    """Cython says nothing when it misses a `.pxd`, and the module then runs at Python's speed."""
    declarations = compiled.name.replace(".", "/") + ".pxd"
    generated = Path(compiled.sources[0]).read_text(encoding="utf-8").replace("\\\\", "/")
    c_function = "__pyx_f_" + "".join(f"{len(part)}{part}_" for part in compiled.name.split("."))
    if declarations not in generated and c_function not in generated:
        raise SystemExit(f"Cython compiled {compiled.name} without {declarations}")


def extensions() -> list[Extension]:
    found = sorted(Path("tollens").rglob("*.pxd"))
    wanted = [path.with_suffix(".py") for path in found if not ONLY or path.stem in ONLY.split(",")]
    if not wanted:
        return []
    result = cythonize(
        [extension(path) for path in (Path(SHARED.replace(".", "/") + ".c"), *wanted)],
        shared_utility_qualified_name=SHARED,
        build_dir=str(GENERATED),
        include_path=["."],
        compiler_directives=DIRECTIVES,
        quiet=True,
    )
    for compiled in result:
        if compiled.name != SHARED:
            require_declarations(compiled)
    return result


class AllOrNone(build_ext):
    """The extensions call each other in C, so one that fails takes the others with it."""

    def run(self) -> None:
        in_place = self.inplace
        self.remove_shadows()
        try:
            super().run()
        except (CCompilerError, BaseError) as error:
            self.warn(f"Tollens will run interpreted, since compiling failed: {error}")
            for compiled in self.extensions:
                for self.inplace in {False, in_place}:
                    Path(self.get_ext_fullpath(compiled.name)).unlink(missing_ok=True)
            self.extensions = self.distribution.ext_modules = []

    def remove_shadows(self) -> None:
        """An extension for this Python alone would load in place of one for the stable ABI."""
        if STABLE_ABI:
            for folder in ("tollens", self.build_lib):
                for shadow in Path(folder).rglob(f"*{EXTENSION_SUFFIXES[0]}"):
                    shadow.unlink()


setup(
    install_requires=DEPENDENCIES + ["pygraphviz>=2"] * has_graphviz_wheel(),
    cmdclass={"build_ext": AllOrNone},
    ext_modules=[] if "sdist" in sys.argv else extensions(),
    options={
        "build_ext": {"parallel": os.cpu_count()},
        "bdist_wheel": {"py_limited_api": "cp311"} if STABLE_ABI else {},
    },
)
