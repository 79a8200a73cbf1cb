"""The archive of each system, and where the two programs are in it."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

FOLDER = "Guardspace"
WINDOW, COMMAND_LINE = "Guardspace", "guardspace-cli"  # They must differ in more than case.


def name(version: str) -> str:
    if sys.platform == "win32":
        system, machine = "windows", sysconfig.get_platform().partition("-")[2]
    else:
        system, machine = "macos" if sys.platform == "darwin" else "linux", os.uname().machine
    return f"Guardspace-{version}-{system}-{machine}.{'tar.gz' if system == 'linux' else 'zip'}"


def pack(folder: Path, archive: Path) -> Path:
    archive.unlink(missing_ok=True)
    if sys.platform == "darwin":  # ditto keeps the links and the signature of an .app.
        subprocess.run(["ditto", "-c", "-k", "--keepParent", folder, archive], check=True)
    elif archive.suffix == ".zip":
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as zipped:
            for file in sorted(folder.rglob("*")):
                zipped.write(file, file.relative_to(folder.parent))
    else:
        with tarfile.open(archive, "w:gz", compresslevel=6) as tarred:
            tarred.add(folder, folder.name, filter=_without_owner)
    return archive


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def unpack(archive: Path, place: Path) -> Path:
    """The folder that it holds."""
    if sys.platform == "darwin":
        subprocess.run(["ditto", "-x", "-k", archive, place], check=True)
    elif archive.suffix == ".zip":
        shutil.unpack_archive(archive, place)
    else:
        place.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-xf", archive, "-C", place], check=True)
    return place / FOLDER


def program(folder: Path, which: str) -> Path:
    if sys.platform == "darwin":
        return folder / "Guardspace.app" / "Contents" / "MacOS" / which
    return folder / (f"{which}.exe" if sys.platform == "win32" else which)
