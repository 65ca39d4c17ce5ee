"""`python -m web.manual` writes the manual to build/site/manual."""

import sys

from web.builder.places import ROOT, SITE
from web.manual.building import build
from web.manual.pages import ManualError

try:
    build(ROOT / "docs", SITE / "manual")
except ManualError as error:
    sys.exit(f"error: {error}")
