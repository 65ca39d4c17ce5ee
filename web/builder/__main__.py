"""`python -m web.builder [site | serve | test-engines]`."""

from __future__ import annotations

import argparse
import subprocess
import sys

from tollens import compiled
from web.builder import engine_tests, serving, site
from web.builder.engines import CompileError
from web.builder.places import SITE


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m web.builder")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("site", help="write the site to build/site")
    opening = commands.add_parser("serve", help="open the site on this machine")
    opening.add_argument("--port", type=int, default=8000)
    commands.add_parser("test-engines", help="run the engines' tests on the site's WebAssembly")
    options, for_pytest = parser.parse_known_args()
    if options.command == "test-engines":
        return engine_tests.run(for_pytest)
    parser.parse_args()  # The other commands refuse what they do not know.
    if options.command == "site":
        print(site.build(interpreted=compiled.INTERPRETED))
    else:
        serving.serve(SITE, options.port)
    return 0


try:
    sys.exit(main())
except CompileError as error:
    sys.exit(f"error: {error}\nTo build without the compiled engines, set TOLLENS_INTERPRETED=1.")
except (subprocess.CalledProcessError, OSError) as error:
    sys.exit(f"error: {error}")
