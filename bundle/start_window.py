"""The program that is double-clicked."""

import os
import sys

from bundle.run_check import run_check_if_asked
from guardspace.cli.main import from_desktop

run_check_if_asked()
if report := os.environ.get("GUARDSPACE_PROBE"):
    from bundle import probe

    probe.attach(report)
sys.exit(from_desktop())
