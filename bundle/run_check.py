"""Inside the standalone program: standing in for the Python that runs a check script."""

import sys
import traceback
from contextlib import redirect_stdout
from pathlib import Path

from guardspace.engine.checking.opinion import RUN_FLAG


def run_check_if_asked() -> None:
    """With the arguments `--run-check SCRIPT OUTPUT`, run the script and end the program.

    The output goes to a named file, because on Windows the window's program has no console.
    """
    if len(sys.argv) != 4 or sys.argv[1] != RUN_FLAG:
        return
    script, printed = map(Path, sys.argv[2:])
    with printed.open("a", encoding="utf-8") as output, redirect_stdout(output):
        try:
            exec(script.read_text(encoding="utf-8"), {"__name__": "__main__"})
        except Exception:  # Uncaught, it would open a message box.
            sys.exit(traceback.format_exc())
    sys.exit(0)
