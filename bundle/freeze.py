"""The steps of a build, in the environment that build.py has made for them."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from bundle import archives, trial, trimming
from bundle.build import ROOT, WORK
from guardspace.engine import warm_up
from guardspace.engine.files.library import resource, version
from guardspace.engine.kernels.machine_code import FOR_ANY_PROCESSOR

KERNELS = WORK / "kernels" / "guardspace"
ICON = WORK / "guardspace.png"  # PyInstaller makes an .ico or .icns of it.
LICENCES = WORK / "Licences.txt"  # The spec writes it, since only that knows what is taken.
_FROZEN = WORK / "frozen"
_ICON_PIXELS = 512


def _compile_kernels() -> None:
    shutil.rmtree(KERNELS, ignore_errors=True)
    environment = os.environ | FOR_ANY_PROCESSOR | {"NUMBA_CACHE_DIR": str(KERNELS.parent)}
    subprocess.run([sys.executable, "-P", "-m", warm_up.__name__], env=environment, check=True)


def _draw_icon() -> None:
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    image = QImage(_ICON_PIXELS, _ICON_PIXELS, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(resource("icons", "guardspace.svg")).render(painter)
    image.save(str(ICON))


def _freeze() -> Path:
    """The folder that the archive holds."""
    shutil.rmtree(_FROZEN, ignore_errors=True)
    places = ["--distpath", str(_FROZEN), "--workpath", str(WORK / "pyinstaller")]
    spec = str(ROOT / "bundle" / "guardspace.spec")
    command = [
        sys.executable,
        "-P",
        "-m",
        "PyInstaller",
        "--clean",
        "--log-level",
        "WARN",
        *places,
        spec,
    ]
    subprocess.run(command, check=True)
    folder = _FROZEN / archives.FOLDER
    if sys.platform == "darwin":  # The .app has all that the folder has.
        shutil.rmtree(folder)
        folder.mkdir()
        shutil.move(_FROZEN / "Guardspace.app", folder)
    elif sys.platform == "linux":  # Its programs have no icons, but a launcher can be given one.
        shutil.copy(ICON, folder)
        trimming.strip_python(folder)
    shutil.copy(LICENCES, folder)
    about = (ROOT / "bundle" / "read-me.txt").read_text(encoding="utf-8")
    (folder / "Read me.txt").write_text(about.format(version=version()), encoding="utf-8")
    return folder


def main() -> None:
    print("Compiling machine code for any processor…", flush=True)
    _compile_kernels()
    print("Freezing…", flush=True)
    _draw_icon()
    folder = _freeze()
    print("Packing…", flush=True)
    archive = archives.pack(folder, WORK / archives.name(version()))
    print("Trying it…", flush=True)
    try:
        trial.try_out(archive, version(), picture=WORK / "window.png")
    except trial.Failure as failure:
        sys.exit(f"The archive does not work, and is not put in dist: {failure}")
    (ROOT / "dist").mkdir(exist_ok=True)
    archive = archive.replace(ROOT / "dist" / archive.name)
    print(f"Made {archive.relative_to(ROOT)}, of {archive.stat().st_size / 1e6:.0f} MB.")
