// `node pyodide.mjs MODULE ARGUMENTS` is `python -m MODULE ARGUMENTS` in Pyodide.
import { fileURLToPath } from "node:url";
import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide();
pyodide.mountNodeFS("/project", fileURLToPath(new URL("../..", import.meta.url)));
pyodide.globals.set("arguments", pyodide.toPy(process.argv.slice(2)));
process.exitCode = pyodide.runPython(`
import os, runpy, sys

os.chdir("/project")
sys.dont_write_bytecode = True
sys.path[:0] = ["/project/build/web/stage", "/project/build/web/testing"]
sys.path.append("/project")
sys.argv = arguments

import web
web.__path__.append("/project/web")

status = 0
try:
    runpy.run_module(sys.argv[0], run_name="__main__")
except SystemExit as exit:
    status = exit.code or 0
    if not isinstance(status, int):
        print(status, file=sys.stderr)
        status = 1
sys.stdout.flush()
int(status)
`);
