"""One kernel as numba compiles it. No other module knows of numba."""

import functools
import inspect
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from guardspace.engine.kernels.cache import Shelf, digest

_Function = Callable[..., Any]
_DOCUMENTED = {"nogil": True, "error_model": "numpy"}
# The one private option: without numba's runtime no array is reference counted, nor can one be
# allocated. docs/performance.md has what that gains. Helpers inherit it.
FASTEST = _DOCUMENTED | {"_nrt": False}

_sources: dict[_Function, str] = {}
_registered: set[_Function] = set()
_lock = threading.RLock()


@functools.cache
def _file_digest(file: str) -> str:
    """The time is part of it because older releases of numba recompile when that changes."""
    return digest(Path(file).read_bytes(), Path(file).stat().st_mtime)


def note_source(function: _Function) -> None:
    """At import, so that the digest is of the code that runs even if the file is edited later."""
    _sources[function] = _file_digest(inspect.getfile(inspect.unwrap(function)))


_OWN_SOURCE = _file_digest(__file__)


def _used_by(function: _Function) -> list[Any]:
    function = inspect.unwrap(function)
    return [function.__globals__.get(name) for name in function.__code__.co_names]


def _with_helpers(function: _Function) -> list[_Function]:
    """The function, and every helper that it calls by name, however indirectly."""
    found = [function]
    for caller in found:
        helpers = (each for each in _used_by(caller) if inspect.isfunction(each))
        found += [each for each in helpers if each in _sources and each not in found]
    return found


def _register(helper: _Function) -> None:
    """Let machine code call a helper. Of a `field_helper` it takes the part for small fields."""
    from numba.extending import overload

    overload(helper, strict=False)(lambda *_, **__: inspect.unwrap(helper))
    _registered.add(helper)


class MachineCode:
    def __init__(self, function: _Function) -> None:
        self._function = function
        self._dispatcher: Any = None
        self._signatures = 0

    @functools.cached_property
    def shelf(self) -> Shelf | None:
        import numba

        parts = _with_helpers(self._function)
        constants = [each for part in parts for each in _used_by(part) if isinstance(each, int)]
        sources = [_OWN_SOURCE, *(_sources[part] for part in parts)]
        version = digest(numba.__version__, FASTEST, sources, constants)
        return Shelf.find(self._function.__name__, inspect.getfile(self._function), version)

    @functools.cached_property
    def is_cached(self) -> bool:
        """As found when first asked."""
        return self.shelf is not None and self.shelf.is_sealed

    @property
    def is_loaded(self) -> bool:
        return self._signatures > 0

    def _on_the_shelf(self, shelf: Shelf) -> Any:
        """A dispatcher that keeps its machine code there; None if numba would keep it elsewhere."""
        import numba

        if not shelf.is_sealed:
            shelf.discard()
        usual = getattr(numba.config, "CACHE_DIR", "")
        numba.config.CACHE_DIR = str(shelf.folder)
        try:
            dispatcher = numba.njit(self._function, cache=True, **FASTEST)
        except RuntimeError:  # No folder can be written to after all.
            return None
        finally:
            numba.config.CACHE_DIR = usual
        return dispatcher if shelf.folder.exists() else None

    def _load(self, *arguments: Any) -> None:
        """Compile for these arguments, or take that from the shelf."""
        import numba

        for each in set(_with_helpers(self._function)[1:]) - _registered:
            _register(each)
        types = tuple(map(numba.typeof, arguments))
        try:
            dispatcher = self.shelf and self._on_the_shelf(self.shelf)
            dispatcher = dispatcher or numba.njit(self._function, **FASTEST)
            dispatcher.compile(types)
        except Exception:  # A full disk, or a numba without the private option.
            dispatcher = numba.njit(self._function, **_DOCUMENTED)
            dispatcher.compile(types)
        self._dispatcher = dispatcher

    def __call__(self, *arguments: Any) -> Any:
        if self._dispatcher is None:
            with _lock:
                if self._dispatcher is None:
                    self._load(*arguments)
        result = self._dispatcher(*arguments)
        if self._signatures < len(self._dispatcher.signatures):
            self._signatures = len(self._dispatcher.signatures)
            if self.shelf and not self.shelf.is_sealed:
                self.shelf.seal()
        return result
