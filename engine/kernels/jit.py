"""The `@kernel` decorator: numba compilation, put off until a kernel is first called.

Importing numba and loading its cache takes as long as opening the window does, and the very first
compilation takes seconds. Kernels are therefore plain Python too: inside `interpreted()` they run
as written, which is how the opening example is on screen before numba is.
"""

import functools
import inspect
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])


class _Mode(threading.local):
    until: threading.Event | None = None  # interpret until this is set
    inside = False  # an interpreted kernel, which must finish as it began


_mode = _Mode()


class _Kernel:
    def __init__(self, function: Callable[..., Any], entry_point: bool) -> None:
        functools.update_wrapper(self, function)
        self._function, self._cache = function, entry_point
        # Without numba's runtime (`_nrt`) no array is reference counted, nor can one be allocated.
        self._options = {
            "nogil": True,
            "_nrt": False,
            "error_model": "numpy",
            "no_cfunc_wrapper": True,
            "no_cpython_wrapper": not entry_point,
        }

    @functools.cached_property
    def _dispatcher(self) -> Any:
        import numba

        try:
            dispatcher = numba.njit(self._function, cache=self._cache, **self._options)
        except RuntimeError:  # No folder can be written to: compile anew in each process.
            dispatcher = numba.njit(self._function, **self._options)
        # Left alone, numba compiles a callee again for each constant that it is called with.
        resolve = dispatcher.get_call_template
        dispatcher.get_call_template = lambda arguments, keywords: resolve(
            tuple(map(numba.types.unliteral, arguments)), keywords
        )
        return dispatcher

    @property
    def _numba_type_(self) -> Any:
        """What numba sees when another kernel calls this one."""
        return self._dispatcher._numba_type_

    def __call__(self, *arguments: Any) -> Any:
        if _mode.inside:
            return self._function(*arguments)
        if _mode.until is None or _mode.until.is_set():
            return self._dispatcher(*arguments)
        _mode.inside = True
        try:
            return self._function(*arguments)
        finally:
            _mode.inside = False


def kernel(function: _Function) -> _Function:
    """A compiled function that Python calls."""
    return cast(_Function, _Kernel(function, entry_point=True))


def helper(function: _Function) -> _Function:
    """A compiled function that only kernels call. It compiles faster; Python must not call it."""
    return cast(_Function, _Kernel(function, entry_point=False))


@contextmanager
def _interpreting_until(event: threading.Event | None) -> Iterator[None]:
    previous, _mode.until = _mode.until, event
    try:
        yield
    finally:
        _mode.until = previous


def interpreted(until: threading.Event | None = None) -> AbstractContextManager[None]:
    """Run kernels as plain Python in this thread: slow, but at once."""
    return _interpreting_until(until or threading.Event())


def compiled() -> AbstractContextManager[None]:
    """Undo `interpreted` for a while."""
    return _interpreting_until(None)


def needs_compiling(function: Callable[..., Any]) -> bool:
    """Whether numba has a cache folder for this kernel, and nothing current in it."""
    folder = cast(_Kernel, function)._dispatcher.stats.cache_path
    written = Path(inspect.getfile(inspect.unwrap(function))).stat().st_mtime
    name = f"*.{function.__name__}-*.py{sys.version_info.major}{sys.version_info.minor}.nbi"
    return bool(folder) and all(each.stat().st_mtime < written for each in Path(folder).glob(name))
