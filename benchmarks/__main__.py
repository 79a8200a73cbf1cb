"""python -m benchmarks [launch] [algebra] [scaling] [window] [dragging] [what_if]
[exact_loss] [patterns] [standalone]
"""

import os
import sys
import tempfile
from importlib import import_module

from guardspace.engine.progress import Progress
from guardspace.engine.warm_up import warm_up

PARTS = (
    "launch",
    "algebra",
    "scaling",
    "window",
    "dragging",
    "what_if",
    "exact_loss",
    "patterns",
    "standalone",
)


def main() -> None:
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"Unknown: {', '.join(unknown)}. Choose among {', '.join(PARTS)}.")
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ.setdefault("QT_LOGGING_RULES", "default.warning=false")  # Offscreen is talkative.
    warm_up(Progress())
    print("| What | Measured | Aim | Met | Detail |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as settings:
        os.environ["GUARDSPACE_HOME"] = settings
        for part in sys.argv[1:] or PARTS:
            for row in import_module(f"benchmarks.{part}").rows():
                print(row, flush=True)


main()
