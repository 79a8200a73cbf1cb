"""What each system is told about the program."""

from typing import Any

_ENGLISH, _UNICODE = 0x0409, 1200


def for_windows(program: str, version: str) -> Any:
    """What Explorer shows under Properties."""
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, version.split(".")), 0)
    words = {
        "ProductName": "Guardspace",
        "FileDescription": "Guardspace",
        "ProductVersion": version,
        "FileVersion": version,
        "OriginalFilename": f"{program}.exe",
    }
    table = info.StringTable(
        f"{_ENGLISH:04X}{_UNICODE:04X}", [info.StringStruct(*each) for each in words.items()]
    )
    return info.VSVersionInfo(
        info.FixedFileInfo(filevers=numbers, prodvers=numbers),
        [
            info.StringFileInfo([table]),
            info.VarFileInfo([info.VarStruct("Translation", [_ENGLISH, _UNICODE])]),
        ],
    )


def for_macos(program: str, version: str) -> dict[str, Any]:
    """For Info.plist. Any file may be dropped on the icon, but no kind of file is claimed."""
    files = {
        "CFBundleTypeName": "Scenario, lesson or loss trace",
        "CFBundleTypeRole": "Editor",
        "LSItemContentTypes": ["public.data"],
        "LSHandlerRank": "Alternate",
    }
    return {
        "CFBundleExecutable": program,
        "CFBundleVersion": version,
        "CFBundleDocumentTypes": [files],
        "LSBackgroundOnly": False,  # PyInstaller sets it, for the sake of the command line.
        "NSHighResolutionCapable": True,
    }
