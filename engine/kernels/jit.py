"""The `@kernel` decorator: numba compilation, put off until a kernel is first called.

Importing numba and loading its cache takes as long as opening the window does, and the very first
compilation takes seconds. Kernels are therefore plain Python too: inside `interpreted()` they run
as written, which is how the opening example is on screen before numba is.
"""

import functools
import inspect
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

from guardspace.engine.kernels.cache import Shelf, digest

_Function = TypeVar("_Function", bound=Callable[..., Any])


class _Mode(threading.local):
    until: threading.Event | None = None  # interpret until this is set
    inside = False  # an interpreted kernel, which must finish as it began


_mode = _Mode()


@functools.cache
def _source_digest(file: str) -> str:
    """Taken at import, so that it is of the code that runs even if the file is edited later.

    The time is part of it because older releases of numba recompile whenever that changes.
    """
    return digest(Path(file).read_bytes(), Path(file).stat().st_mtime)


class _Kernel:
    def __init__(self, function: Callable[..., Any], entry_point: bool) -> None:
        functools.update_wrapper(self, function)
        self._function = function
        self._is_entry_point = entry_point
        self._source = _source_digest(inspect.getfile(function))
        self._sealed_signatures = 0
        # Without numba's runtime (`_nrt`) no array is reference counted, nor can one be allocated.
        self._options = {
            "nogil": True,
            "_nrt": False,
            "error_model": "numpy",
            "no_cfunc_wrapper": True,
            "no_cpython_wrapper": not entry_point,
        }

    def _ingredients(self) -> Iterator[object]:
        """The source of this function, and every constant and kernel that it uses."""
        yield self._source
        for name in self._function.__code__.co_names:
            value = self._function.__globals__.get(name)
            if isinstance(value, _Kernel):
                yield from value._ingredients()
            elif isinstance(value, int):
                yield value

    @functools.cached_property
    def shelf(self) -> Shelf | None:
        import numba

        version = digest(numba.__version__, _source_digest(__file__), *self._ingredients())
        return Shelf.find(self._function.__name__, inspect.getfile(self._function), version)

    def _jitted(self, shelf: Shelf | None) -> Any:
        import numba

        dispatcher = numba.njit(self._function, **self._options)
        if shelf:
            if not shelf.is_sealed:
                shelf.discard()
            usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(shelf.folder)
            try:
                dispatcher.enable_caching()
            except RuntimeError:  # No folder can be written to after all.
                pass
            finally:
                numba.config.CACHE_DIR = usual
        # Left alone, numba compiles a callee again for each constant that it is called with.
        resolve = dispatcher.get_call_template
        dispatcher.get_call_template = lambda arguments, keywords: resolve(
            tuple(map(numba.types.unliteral, arguments)), keywords
        )
        return dispatcher

    @functools.cached_property
    def _dispatcher(self) -> Any:
        return self._jitted(self.shelf if self._is_entry_point else None)

    @functools.cached_property
    def _as_callee(self) -> Any:
        return self._jitted(None)

    @property
    def _numba_type_(self) -> Any:
        """What numba sees when another kernel calls this one."""
        return self._as_callee._numba_type_

    def _run_compiled(self, *arguments: Any) -> Any:
        try:
            result = self._dispatcher(*arguments)
        except OSError:  # The disk is full, or another process has cleared the shelf.
            self.shelf = None
            self._dispatcher = self._jitted(None)
            result = self._dispatcher(*arguments)
        if self.shelf and self._sealed_signatures < len(self._dispatcher.overloads):
            self._sealed_signatures = len(self._dispatcher.overloads)
            if self._dispatcher.stats.cache_misses:
                self.shelf.seal()
        return result

    def __call__(self, *arguments: Any) -> Any:
        if _mode.inside:
            return self._function(*arguments)
        if _mode.until is None or _mode.until.is_set():
            return self._run_compiled(*arguments)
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
    """Whether this kernel's machine code could be kept on disk, and is not there."""
    shelf = cast(_Kernel, function).shelf
    return shelf is not None and not shelf.is_sealed
