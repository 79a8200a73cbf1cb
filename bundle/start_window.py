"""The program that is double-clicked."""

import os
import sys

from guardspace.cli.main import from_desktop

if report := os.environ.get("GUARDSPACE_PROBE"):
    from bundle import probe

    probe.attach(report)
sys.exit(from_desktop())
