"""The findings for one code at one window, and for the scenario's Toeplitz matrix."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from guardspace.engine.codes.classes import CLASSES, OF_TOEPLITZ, Property
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.findings import Finding, inheriting_failure
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT, MinorFamily
from guardspace.engine.codes.toeplitz import Toeplitz
from guardspace.engine.codes.verdicts import classify, examine
from guardspace.engine.progress import Progress
from guardspace.gui.state.computed import Computed, State
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task
from guardspace.gui.views.code.lit_minor import family_of

_Findings = dict[str, Finding]
_OF_THE_FORM = (Property.BLOCK_SUPERREGULAR,)
GROUPS = CLASSES, (Property.MDP_BY_GENERATOR,), _OF_THE_FORM, OF_TOEPLITZ  # each checked in one go
LIKE_MDP = {  # the other tests for MDP, and why they give its verdict
    Property.MDP_BY_GENERATOR: "G and H give the same verdict (Theorem II.3)",
    Property.BLOCK_SUPERREGULAR: "Ĥ and H give the same verdict (Remark V.2)",
}


def _group_of(kind: Property) -> tuple[Property, ...]:
    return next(group for group in GROUPS if kind in group)


def _of_classes(key: tuple[Code, int, int], progress: Progress) -> _Findings:
    return classify(key[0], key[1], limit=key[2], progress=progress)


def _by_generator(key: tuple[Code, int, int], progress: Progress) -> _Findings:
    return {Property.MDP_BY_GENERATOR: examine(Property.MDP_BY_GENERATOR, *key, progress)}


def _of_the_form(key: tuple[Code, int, int], progress: Progress) -> _Findings:
    return {Property.BLOCK_SUPERREGULAR: examine(Property.BLOCK_SUPERREGULAR, *key, progress)}


def _of_toeplitz(key: tuple[Toeplitz, int], progress: Progress) -> _Findings:
    findings = key[0].check(limit=key[1], progress=progress)
    return dict(zip(OF_TOEPLITZ, findings.values(), strict=True))


class MinorChecks:
    """The checks of the classes at a window other than L, of G, of Ĥ and of the Toeplitz matrix."""

    def __init__(
        self, session: Session, tasks: Sequence[Task], arrived: Callable[[], object]
    ) -> None:
        self._session, self._arrived = session, arrived
        self._tasks = dict(zip(GROUPS, tasks, strict=True))
        computes: tuple[Any, ...] = _of_classes, _by_generator, _of_the_form, _of_toeplitz
        self._checks = {
            group: Computed[Any, _Findings](compute, self._tasks[group], partial(self._take, group))
            for group, compute in zip(GROUPS, computes, strict=True)
        }
        self.j = session.scenario.code.L
        self.with_form = False  # Ĥ is checked only while the systematic form is shown.

    @property
    def code(self) -> Code:
        return self._session.scenario.code

    @property
    def toeplitz(self) -> Toeplitz | None:
        return self._session.scenario.toeplitz

    def _subject(self, group: tuple[Property, ...]) -> tuple[object, ...] | None:
        """A check's key, less its limit; None where that check is not needed."""
        if group == OF_TOEPLITZ:
            return (self.toeplitz,) if self.toeplitz else None
        return None if self._is_the_sessions(group[0]) else (self.code, self.j)

    def drop_outdated(self) -> None:
        """Also while out of sight, since a check may take hours."""
        for group, check in self._checks.items():
            if check.state is not State.WAITING and check.key[:-1] != self._subject(group):
                check.forget()

    def look_at(self, j: int) -> None:
        """Start whichever checks are missing for this window."""
        self.j = j
        self.drop_outdated()
        for group, check in self._checks.items():
            is_wanted = check.state is State.WAITING and group[0] in self.kinds
            if is_wanted and (subject := self._subject(group)):
                check.get((*subject, EXHAUSTIVE_LIMIT))

    @property
    def kinds(self) -> list[Property]:
        absent = (*OF_TOEPLITZ * (not self.toeplitz), *_OF_THE_FORM * (not self.with_form))
        return [kind for kind in Property if kind not in absent]

    def family(self, kind: Property) -> MinorFamily:
        return family_of(kind, self.code, self.toeplitz, self.j)

    def _is_the_sessions(self, kind: Property) -> bool:
        """The classes at L are checked once, for the badges that are always in view."""
        return kind in CLASSES and self.j == self.code.L

    def task_of(self, kind: Property) -> Task:
        return (
            self._session.classifying
            if self._is_the_sessions(kind)
            else self._tasks[_group_of(kind)]
        )

    def _findings_with(self, kind: Property) -> _Findings:
        """While a fuller check runs, or once it is cancelled, the earlier findings still hold."""
        if self._is_the_sessions(kind):
            return self._session.findings or {}
        check = self._checks[group := _group_of(kind)]
        earlier = check.old[1] if check.old and check.old[0][:-1] == self._subject(group) else {}
        return check.found or earlier

    def finding(self, kind: Property) -> Finding | None:
        own = self._findings_with(kind).get(kind)
        if own and kind in LIKE_MDP and (by_checks := self.finding(Property.MDP)):
            return inheriting_failure(own, by_checks, "MDP by H")
        return own

    def verdict(self, kind: Property) -> Finding | None:
        """The finding on the code itself, which is decided at L, whatever this window is."""
        if kind in OF_TOEPLITZ or self.j == self.code.L:
            return self.finding(kind)
        classes = self._session.findings or {}
        if kind in LIKE_MDP and (by_checks := classes.get(Property.MDP)):
            return Finding(by_checks.verdict, remark=LIKE_MDP[kind])
        return classes.get(kind)

    def start(self, kind: Property, limit: int) -> None:
        """Check this property again, with every minor if there are at most `limit`."""
        if kind not in OF_TOEPLITZ and self.j == self.code.L:
            self._session.classify(limit)  # H and G must come to the same verdict.
        if subject := self._subject(group := _group_of(kind)):
            self._checks[group].forget()
            self._checks[group].get((*subject, limit))

    def _take(self, group: tuple[Property, ...]) -> None:
        if group == CLASSES and (findings := self._checks[group].found):
            self._session.learn(findings)
        self._arrived()
