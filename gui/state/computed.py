"""A slow result, kept for as long as the key that it was computed from stays the same."""

from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from guardspace.engine.progress import Progress
from guardspace.engine.warm_up import is_fast
from guardspace.gui.state.tasks import Task

Key = TypeVar("Key")
Found = TypeVar("Found")
_NO_KEY: Any = object()
_AT_ONCE_COMPILED, _AT_ONCE_INTERPRETED = 20_000_000, 20_000  # multiplications in 20 ms or so


def is_quick(multiplications: int) -> bool:
    """Whether so much algebra can be done between two frames."""
    return multiplications < (_AT_ONCE_COMPILED if is_fast() else _AT_ONCE_INTERPRETED)


class Cost(NamedTuple):
    """An estimate of a computation, which decides where and when it runs, but not its result."""

    multiplications: int | None = None  # None if it is never quick
    is_light: bool = False  # whether it may start before the kernels are compiled


class State(Enum):
    WAITING = auto()  # to be asked for a key
    RUNNING = auto()
    PARTIAL = auto()  # a first result is there, and a better one is being computed
    READY = auto()
    CANCELLED = auto()  # by the user; a first result may be there
    FAILED = auto()


class Refining(NamedTuple, Generic[Key, Found]):
    """For a computation whose first result is shown while a better one is worked out."""

    is_final: Callable[[Found], bool]
    refined: Callable[[Key, Found, Progress], Found]


class Computed(Generic[Key, Found]):
    """The result of `compute(key, progress)` for the key that was last asked for.

    `compute` is given nothing but the key, so the result cannot depend on something that the key
    leaves out. It must therefore be a plain function, and not a method of a widget.

    In the window `runner` is a `Task`. Quick work is then done at once and slow work in the
    background, after which `arrived` is called. An export passes its `Progress` instead, and gets
    every result at once and in its final form.
    """

    def __init__(
        self,
        compute: Callable[[Key, Progress], Found],
        runner: Task | Progress,
        arrived: Callable[[], object] = lambda: None,
        refining: Refining[Key, Found] | None = None,
    ) -> None:
        self._compute, self._runner = compute, runner
        self._arrived, self._refining = arrived, refining
        self.key: Key = _NO_KEY
        self._results: list[Found] = []  # none or one, since None may be a result
        self.old: tuple[Key, Found] | None = None  # the last result that was for another key
        self.problem = ""  # why it failed
        if isinstance(runner, Task):
            runner.failed.connect(partial(setattr, self, "problem"))

    @property
    def has_result(self) -> bool:
        return bool(self._results)

    @property
    def found(self) -> Found | None:
        """The result for `key`, or None while there is none. It is never that of another key."""
        return self._results[0] if self._results else None

    @property
    def state(self) -> State:
        if self.key is _NO_KEY:
            return State.WAITING
        if self.problem:
            return State.FAILED
        if self._results and self._is_final(self._results[0]):
            return State.READY
        if isinstance(self._runner, Task) and self._runner.running:
            return State.PARTIAL if self._results else State.RUNNING
        return State.CANCELLED

    def _is_final(self, found: Found) -> bool:
        return self._refining is None or self._refining.is_final(found)

    def get(self, key: Key, cost: Callable[[], Cost] = Cost) -> Found | None:
        """The result for this key if it is there. A new key starts the computation.

        `cost` is called only then. By default the computation counts as slow.
        """
        if self.key is not _NO_KEY and self.key == key:
            return self.found
        self.forget()
        runner, work = self._runner, partial(self._compute, key)
        if isinstance(runner, Progress):
            found = work(runner)
            while self._refining and not self._is_final(found):
                found = self._refining.refined(key, found, runner)
            self.key, self._results = key, [found]
            return found
        self.key = key
        multiplications, is_light = cost()
        if multiplications is not None and is_quick(multiplications):
            runner.run(work, self.put, at_once=True)
        else:
            runner.start(work, self._take, is_light)
        return self.found

    def put(self, found: Found) -> None:
        """Take a result for the present key, such as one that other work has improved."""
        self._results = [found]
        if self._refining and not self._is_final(found) and isinstance(self._runner, Task):
            self._runner.start(partial(self._refining.refined, self.key, found), self._take)

    def _take(self, found: Found) -> None:
        self.put(found)
        self._arrived()

    def forget(self) -> None:
        """Stop any work and drop the result, so that the next `get` computes anew."""
        if self._results:
            self.old = self.key, self._results[0]
        self.key, self._results, self.problem = _NO_KEY, [], ""
        if isinstance(self._runner, Task):
            self._runner.cancel()

    def keep_only_for(self, key: Key) -> None:
        """Stop work on any other key, without starting on this one: for what is out of sight."""
        if self.state in (State.RUNNING, State.PARTIAL) and self.key != key:
            self.forget()
