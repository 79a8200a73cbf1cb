"""One kernel as numba compiles it. No other module knows of numba."""

import functools
import inspect
import logging
import pickle
import sys
import threading
from pathlib import Path
from typing import Any

from guardspace.engine.kernels import cache, sources
from guardspace.engine.kernels.cache import Shelf, digest
from guardspace.engine.kernels.sources import Function

_DOCUMENTED = {"nogil": True, "error_model": "numpy"}
# The one private option: without numba's runtime no array is reference counted, nor can one be
# allocated. docs/performance.md has what that gains. Helpers inherit it.
FASTEST = _DOCUMENTED | {"_nrt": False}
# With these in its environment, numba compiles for every processor of this one's kind.
FOR_ANY_PROCESSOR = {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": ""}

_registered: set[Function] = set()
_lock = threading.RLock()
_said: dict[str, str] = {}


def _say_once(topic: str, words: str, cause: object) -> None:
    if topic not in _said:
        _said[topic] = words.format(str(cause).strip().partition("\n")[0][:200] or repr(cause))
        logging.getLogger("guardspace").warning(_said[topic])


def _go_without(cause: object) -> None:
    _say_once(
        "plain",
        "Guardspace cannot use its compiler, numba ({}). It goes on in plain Python: the results "
        "are the same, but long sequences, simulations and searches are much slower.",
        cause,
    )


def _cannot_keep(cause: object) -> None:
    _say_once(
        "cache",
        "Guardspace cannot keep its compiled algebra ({}), so it may compile again next time. "
        "Set the environment variable NUMBA_CACHE_DIR to a folder that you can write to.",
        cause,
    )


def why_plain() -> str:
    """Why kernels run as plain Python, once that has turned out to be so."""
    return _said.get("plain", "")


@functools.cache
def has_compiler() -> bool:
    try:
        import numba
    except Exception as error:  # It is missing, or at odds with numpy, or its LLVM is.
        _go_without(error)
        return False
    if numba.config.DISABLE_JIT:
        _go_without("NUMBA_DISABLE_JIT is set")
    return not numba.config.DISABLE_JIT


@functools.cache
def _processor() -> tuple[str, str]:
    """The name and the features that numba compiles for."""
    import numba
    from llvmlite import binding

    name, features = numba.config.CPU_NAME, numba.config.CPU_FEATURES
    if features is None:
        try:
            features = binding.get_host_cpu_features().flatten()
        except RuntimeError:  # LLVM cannot tell on every system.
            features = ""
    return name or binding.get_host_cpu_name(), features


def _register(helper: Function) -> None:
    """Let machine code call a helper. Of a `field_helper` it takes the part for small fields."""
    from numba.extending import overload

    overload(helper, strict=False)(lambda *_, **__: inspect.unwrap(helper))
    _registered.add(helper)


def _spelt(types: Any) -> list[object]:
    """With the names of a record's fields, which numba's name for its type leaves out."""
    return [
        (str(each), getattr(each, "fields", ()), _spelt(getattr(each, "types", ())))
        for each in types
    ]


class _Keeper:
    """Takes the place of a dispatcher's cache. That is private to numba, so it may fail."""

    def __init__(self, own: Shelf, shipped: Shelf) -> None:
        self._own = own
        self._shipped = shipped

    def load_overload(self, types: Any, context: Any) -> Any:
        try:
            from numba.core.compiler import CompileResult

            key = digest(_spelt(types))
            if data := self._own.take(key) or self._shipped.take(key):
                self._own.note_use(key)
                context.refresh()
                return CompileResult._rebuild(context, *pickle.loads(data))
        except Exception as error:
            _cannot_keep(error)
        return None

    def save_overload(self, types: Any, result: Any) -> None:
        try:
            from numba.core.serialize import dumps

            self._own.put(digest(_spelt(types)), dumps(result._reduce()))
        except Exception as error:
            _cannot_keep(error)


class MachineCode:
    def __init__(self, function: Function) -> None:
        self._function = function
        self._run: Function | None = None

    def _shelf(self, folder: Path, processor: tuple[str, ...]) -> Shelf:
        import llvmlite.binding
        import numba

        architecture = llvmlite.binding.get_process_triple().partition("-")[0]
        system = sys.implementation.cache_tag, sys.platform, architecture, processor
        kernel = digest(self._function.__module__, self._function.__name__, system)
        compiler = numba.__version__, llvmlite.__version__, FASTEST
        return Shelf(folder, kernel, digest(compiler, sources.ingredients(self._function)))

    @functools.cached_property
    def _shelves(self) -> tuple[Shelf, Shelf]:
        """The user's own, and the one that came with the program."""
        return (
            self._shelf(cache.users_folder(), _processor()),
            self._shelf(cache.SHIPPED, tuple(FOR_ANY_PROCESSOR.values())),
        )

    @functools.cached_property
    def is_cached(self) -> bool:
        """As found when first asked."""
        return has_compiler() and any(shelf.is_stocked for shelf in self._shelves)

    @property
    def can_be_kept(self) -> bool:
        if not has_compiler():
            return False
        try:
            self._shelves[0].make_room()
        except OSError as error:
            _cannot_keep(error)
            return False
        return True

    @property
    def is_loaded(self) -> bool:
        return self._run not in (None, self._function)

    def _dispatcher(self, arguments: tuple[Any, ...]) -> Any:
        """Compiled for these arguments, or with that taken from a shelf."""
        import numba

        for each in set(sources.with_helpers(self._function)[1:]) - _registered:
            _register(each)
        types = tuple(map(numba.typeof, arguments))
        try:
            dispatcher = numba.njit(self._function, **FASTEST)
            dispatcher._cache = _Keeper(*self._shelves)
            dispatcher.compile(types)
        except Exception as error:  # What is private to numba has changed.
            dispatcher = numba.njit(self._function, **_DOCUMENTED)
            dispatcher.compile(types)
            _cannot_keep(error)
        return dispatcher

    def _load(self, arguments: tuple[Any, ...]) -> Function:
        try:
            return self._dispatcher(arguments) if has_compiler() else self._function
        except Exception as error:
            _go_without(error)
            return self._function

    def __call__(self, *arguments: Any) -> Any:
        if self._run is None:
            with _lock:
                self._run = self._run or self._load(arguments)
        return self._run(*arguments)
