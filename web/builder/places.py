"""Where the site's sources and products lie."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WEB = ROOT / "web"
MODULES = WEB / "node_modules"
WORK = ROOT / "build" / "web"
STAGE = WORK / "stage"
"""The packages that Python imports in the browser, as files, before they are packed."""
ASSETS = WORK / "assets"
TESTING = WORK / "testing"
"""pytest and Hypothesis, for the tests that run in Pyodide."""
SITE = ROOT / "build" / "site"
