"""The `@kernel` decorator: numba compilation, put off until a kernel is first called.

Importing numba and loading its cache takes as long as opening the window does, and the very first
compilation takes seconds. Kernels are therefore plain Python too: inside `interpreted()` they run
as written, which is how the opening example is on screen before numba is.
"""

import functools
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])


class _Mode(threading.local):
    interpreted = False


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
        return (self._function if _mode.interpreted else self._dispatcher)(*arguments)


def kernel(function: _Function) -> _Function:
    """A compiled function that Python calls."""
    return cast(_Function, _Kernel(function, entry_point=True))


def helper(function: _Function) -> _Function:
    """A compiled function that only kernels call. It compiles faster; Python must not call it."""
    return cast(_Function, _Kernel(function, entry_point=False))


@contextmanager
def interpreted() -> Iterator[None]:
    """Run kernels as plain Python in this thread: slow, but at once."""
    previous, _mode.interpreted = _mode.interpreted, True
    try:
        yield
    finally:
        _mode.interpreted = previous
