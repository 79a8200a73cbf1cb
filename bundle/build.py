"""Make one archive in dist/, for this system, that runs where there is no Python. Then try it.

Any Python that Guardspace runs on will do. What else it needs it installs under build/.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WORK = ROOT / "build" / f"bundle-{sys.platform}"
_SOURCE = ("cli", "engine", "gui", "resources")


def _install() -> Path:
    """The Python of an environment that has this working tree, and nothing that it need not."""
    python = WORK / "env" / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    if not python.exists():
        venv.create(WORK / "env", with_pip=True, clear=True, symlinks=os.name != "nt")
    with tempfile.TemporaryDirectory() as copy:  # In place, setuptools would keep deleted files.
        for folder in _SOURCE:
            shutil.copytree(ROOT / folder, Path(copy, folder))
        for file in ("pyproject.toml", "README.md"):
            shutil.copy(ROOT / file, copy)
        subprocess.run([python, "-m", "pip", "install", "-q", ".[bundle]"], cwd=copy, check=True)
    return python


def main() -> int:
    print("Installing Guardspace and PyInstaller…", flush=True)
    try:
        python = _install()
    except subprocess.CalledProcessError:
        sys.exit("The installation failed, as it says above. Python 3.13 works on every system.")
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    inherited["PYQTGRAPH_QT_LIB"] = "PySide6"  # PyInstaller imports pyqtgraph, to list its parts.
    # The checkout comes last on the path, or what it has left of older installations would count.
    steps = "import sys; sys.path.append(sys.argv[1]); from bundle.freeze import main; main()"
    return subprocess.run([python, "-P", "-c", steps, ROOT], cwd=WORK, env=inherited).returncode


if __name__ == "__main__":
    sys.exit(main())
