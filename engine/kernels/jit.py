"""The `@kernel` decorator: numba compilation, put off until it is worth waiting for.

Importing numba and loading its cache takes as long as opening the window does, and the very first
compilation takes seconds. Kernels are therefore plain Python too. They run as written until so
much time has gone that way that compiling is the cheaper choice.
"""

import functools
import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, ClassVar, TypeVar, cast

import numpy as np

from guardspace.engine.kernels import sources
from guardspace.engine.kernels.machine_code import MachineCode, has_compiler

_Function = TypeVar("_Function", bound=Callable[..., Any])
_SECONDS_PER_EFFORT = 1e-6
# How long a process goes on in plain Python, rather than load machine code, or make it.
_PATIENCE_IF_CACHED = 0.4
_PATIENCE_IF_NOT = 3.0
_LONG_EFFORT = 20_000
_LONGEST_LOADING = 5.0


class _Mode(threading.local):
    until: threading.Event | None = None  # interpret until this is set; with None, by the effort


_mode = _Mode()
_ALREADY = threading.Event()
_ALREADY.set()
# Clear while machine code may be about to come from the cache, which takes a second or so.
loading_is_over = threading.Event()
loading_is_over.set()


def _is_over_a_large_field(arguments: Any) -> bool:
    """The field comes first, in the arguments or in the record that does."""
    while isinstance(arguments, tuple):
        arguments = arguments[0]
    return hasattr(arguments, "add_multiple")


class _Kernel:
    every: ClassVar[list["_Kernel"]] = []
    seconds_interpreted: ClassVar[float] = 0

    def __init__(self, function: Callable[..., Any], effort: Callable[..., float]) -> None:
        functools.update_wrapper(self, function)
        self._function = function
        self._effort = effort
        self.machine_code = MachineCode(function)
        self.every.append(self)

    def _is_worth_compiling(self, *arguments: Any) -> bool:
        seconds = _Kernel.seconds_interpreted + self._effort(*arguments) * _SECONDS_PER_EFFORT
        if seconds < _PATIENCE_IF_CACHED or not has_compiler():
            return False
        if self.machine_code.is_cached:
            return True
        if seconds < _PATIENCE_IF_NOT:
            return False
        _say_why_it_waits()
        return True

    def _give_way_to_loading(self, *arguments: Any) -> None:
        """Long plain work would end no sooner, and would keep the interpreter from the loading."""
        is_long = self._effort(*arguments) > _LONG_EFFORT
        if is_long and threading.current_thread() is not threading.main_thread():
            loading_is_over.wait(_LONGEST_LOADING)

    def __call__(self, *arguments: Any) -> Any:
        if _is_over_a_large_field(arguments):
            return self._function(*arguments)
        if _mode.until is not None:
            if not (_mode.until.is_set() or loading_is_over.is_set()):
                self._give_way_to_loading(*arguments)
            return (self.machine_code if _mode.until.is_set() else self._function)(*arguments)
        if self.machine_code.is_loaded or self._is_worth_compiling(*arguments):
            return self.machine_code(*arguments)
        started = time.perf_counter()
        result = self._function(*arguments)
        _Kernel.seconds_interpreted += time.perf_counter() - started
        return result


@functools.cache
def _say_why_it_waits() -> None:
    logging.getLogger("guardspace").warning(
        "Guardspace is compiling its fast algebra routines, because this job is large. Please "
        "wait. The compiled code is kept for next time."
    )


def kernel(effort: Callable[..., float]) -> Callable[[_Function], _Function]:
    """A compiled function that Python calls.

    `effort` takes the same arguments, and gives a rough count of the field operations ahead.
    """

    def decorate(function: _Function) -> _Function:
        return cast(_Function, _Kernel(helper(function), effort))

    return decorate


def helper(function: _Function) -> _Function:
    """A function that kernels call. To Python it stays what it is."""
    sources.helpers.add(function)
    return function


def field_helper(function: _Function) -> _Function:
    """A helper that takes a field's table. A large field brings its own method of the same name."""

    @functools.wraps(function)
    def either(field: Any, *arguments: Any) -> Any:
        if isinstance(field, np.ndarray):
            return function(field, *arguments)
        return getattr(field, function.__name__)(*arguments)

    return cast(_Function, helper(either))


@contextmanager
def _interpreting_until(event: threading.Event) -> Iterator[None]:
    previous = _mode.until
    _mode.until = event
    try:
        yield
    finally:
        _mode.until = previous


def interpreted(until: threading.Event | None = None) -> AbstractContextManager[None]:
    """Run kernels as plain Python in this thread, whatever the effort: slow, but at once."""
    return _interpreting_until(until or threading.Event())


def compiled() -> AbstractContextManager[None]:
    """Run machine code in this thread, whatever the effort."""
    return _interpreting_until(_ALREADY)


def needs_compiling() -> bool:
    """Whether the machine code of some kernel could be kept on disk, and is not there."""
    codes = (each.machine_code for each in _Kernel.every)
    return any(not code.is_cached and code.can_be_kept for code in codes)
