# What PyInstaller takes, and what it makes of that. bundle/freeze.py runs it.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

sys.path.append(str(Path(SPECPATH).parent))
from bundle import archives, freeze, identity, notices, trimming
from guardspace.engine.files.library import version
from guardspace.engine.kernels.cache import SHIPPED

release = version()
starts = {archives.WINDOW: "start_window", archives.COMMAND_LINE: "start_command_line"}
taken = Analysis(
    [f"{each}.py" for each in starts.values()],
    hiddenimports=[
        "galois",  # The check scripts import it.
        *collect_submodules("guardspace"),
        *collect_submodules("flint", lambda name: ".test" not in name),
    ],
    datas=[
        *collect_data_files("guardspace"),
        *collect_data_files("galois", includes=["**/*.db"]),
        *collect_data_files("guardspace", include_py_files=True, includes=["resources/scripts/*.py"]),
        *copy_metadata("guardspace"),
        (str(freeze.KERNELS), f"guardspace/engine/kernels/{SHIPPED.name}"),
    ],
    excludes=trimming.UNUSED_MODULES,
)
binaries, datas = trimming.without_orphans(trimming.used(taken.binaries)), trimming.used(taken.datas)
origins = [Path(each[1]) for each in (*binaries, *datas, *taken.pure) if each[2] != "SYMLINK"]
freeze.LICENCES.write_text(notices.text(origins), encoding="utf-8")

modules = PYZ(taken.pure)
programs = [
    EXE(
        modules,
        [each for each in taken.scripts if each[0] == start or each[0] not in starts.values()],
        exclude_binaries=True,
        name=name,
        console=name == archives.COMMAND_LINE,
        icon=None if sys.platform == "linux" else str(freeze.ICON),
        version=identity.for_windows(name, release) if sys.platform == "win32" else None,
    )
    for name, start in starts.items()
]
folder = COLLECT(*programs, binaries, datas, name=archives.FOLDER)
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="Guardspace.app",
        icon=str(freeze.ICON),
        version=release,
        bundle_identifier="guardspace",
        info_plist=identity.for_macos(archives.WINDOW, release),
    )
