"""What PyInstaller would take and Guardspace never uses. The trial shows that nothing is missed."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

Entry = tuple[str, str, str]  # PyInstaller's: the name in the archive, the origin, and the kind

UNUSED_MODULES = [
    *("_pytest", "pytest", "hypothesis", "setuptools", "pip", "pygments", "cffi", "numpy.f2py"),
    *("tkinter", "readline", "ssl", "_ssl", "_hashlib", "pydoc_data", "asyncio"),
    *("PySide6.QtNetwork", "PySide6.QtTest", "PIL._avif", "PIL.AvifImagePlugin", "PIL._imagingtk"),
]
_UNUSED_FILES = re.compile(
    r"translations|opengl32sw|qdirect2d|libqgtk3|eglfs|EglFs|EglFS|libqvnc|Qt6Network|tuiotouch"
    r"|libavif|evdev|linuxfb|vkkhr|minimalegl|direct_url|(tbb|omp)pool"
    r"|^(api-ms-win|ucrtbase|icuuc\.dll|icu..78|mscms)"  # Parts of Windows itself.
)


def used(entries: list[Entry]) -> list[Entry]:
    return [each for each in entries if not _UNUSED_FILES.search(each[0])]


def without_orphans(binaries: list[Entry]) -> list[Entry]:
    """On Linux, without the system's libraries that only the unused files needed, such as GTK."""
    if sys.platform != "linux":
        return binaries
    from PyInstaller.depend.bindepend import get_imports

    def is_systems(name: str) -> bool:
        return "/" not in name and name.startswith("lib") and not name.startswith("libpython")

    own = (origin for name, origin, kind in binaries if kind != "SYMLINK" and not is_systems(name))
    needed = {name for origin in own for name, _ in get_imports(origin)}  # However indirectly.
    return [each for each in binaries if each[0] in needed or not is_systems(each[0])]


def strip_python(folder: Path) -> None:
    """A Python that was compiled on the spot comes with its debugging symbols."""
    files = [*folder.rglob("libpython*"), *folder.rglob("lib-dynload/*.so")]
    if files and shutil.which("strip"):
        subprocess.run(["strip", "--strip-debug", *files], check=True)
