"""Saying which system library is missing, before Qt aborts over it. Imports no Qt."""

import ctypes
import os
import sys

from guardspace.engine.errors import GuardspaceError

# Each library, with the Debian and Ubuntu package that has it.
ALWAYS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libglib-2.0.so.0": "libglib2.0-0",
}
UNDER_X11 = {
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _display_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    failed = xcb.xcb_connection_has_error(connection)
    xcb.xcb_disconnect(connection)
    return not failed


def require(on_screen: bool) -> None:
    if not sys.platform.startswith("linux"):
        return
    usual = "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    under_x11 = on_screen and (os.environ.get("QT_QPA_PLATFORM") or usual) == "xcb"
    needed = ALWAYS | UNDER_X11 if under_x11 else ALWAYS
    if missing := [library for library in needed if not _loads(library)]:
        raise GuardspaceError(
            f"Qt needs {', '.join(missing)}, which this system lacks.\n"
            "On Debian or Ubuntu: sudo apt-get install "
            f"{' '.join(needed[each] for each in missing)}"
        )
    if under_x11 and not _display_answers():
        display = os.environ.get("DISPLAY")
        raise GuardspaceError(
            f"there is no display to open the window on (DISPLAY is {display or 'not set'}).\n"
            "The other commands need no display. See “guardspace --help”."
        )
