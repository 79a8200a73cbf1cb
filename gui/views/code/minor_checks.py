"""The findings for one code at one window, and for the scenario's Toeplitz matrix."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from guardspace.engine.codes.classes import CLASSES, OF_TOEPLITZ, Property
from guardspace.engine.codes.findings import Finding, inheriting_failure
from guardspace.engine.codes.minors import EXHAUSTIVE_LIMIT, MinorFamily
from guardspace.engine.codes.verdicts import classify, examine
from guardspace.engine.progress import Progress
from guardspace.gui.state.session import Session
from guardspace.gui.state.tasks import Task
from guardspace.gui.views.code.lit_minor import family_of


class MinorChecks(QObject):
    """Made anew whenever the code, the window or the matrix changes."""

    found = Signal()

    def __init__(self, session: Session, task: Task, j: int) -> None:
        super().__init__()
        self._session = session
        self._task = task
        self.code = session.scenario.code
        self.toeplitz = session.scenario.toeplitz
        self.j = j
        self._findings: dict[str, Finding] = {}

    @property
    def kinds(self) -> list[Property]:
        return [kind for kind in Property if self.toeplitz or kind not in OF_TOEPLITZ]

    def family(self, kind: Property) -> MinorFamily:
        return family_of(kind, self.code, self.toeplitz, self.j)

    def _is_the_sessions(self, kind: Property) -> bool:
        """The classes at L are checked once, for the badges that are always in view."""
        return kind in CLASSES and self.j == self.code.L

    def task_of(self, kind: Property) -> Task:
        return self._session.classifying if self._is_the_sessions(kind) else self._task

    def finding(self, kind: Property) -> Finding | None:
        known = (self._session.findings or {}) if self._is_the_sessions(kind) else self._findings
        own = known.get(kind)
        if own and kind is Property.MDP_BY_GENERATOR and (by_checks := self.finding(Property.MDP)):
            return inheriting_failure(own, by_checks, "MDP by H")
        return own

    def verdict(self, kind: Property) -> Finding | None:
        """The finding on the code itself, which is decided at L, whatever this window is."""
        if kind in OF_TOEPLITZ or self.j == self.code.L:
            return self.finding(kind)
        classes = self._session.findings or {}
        if kind is Property.MDP_BY_GENERATOR and (by_checks := classes.get(Property.MDP)):
            return Finding(by_checks.verdict, remark="G and H give the same verdict (Theorem II.3)")
        return classes.get(kind)

    def start(self, kind: Property | None = None, limit: int = EXHAUSTIVE_LIMIT) -> None:
        """Check this property, or else all that the session does not."""
        if kind and kind not in OF_TOEPLITZ and self.j == self.code.L:
            self._session.classify(limit)  # H and G must come to the same verdict.
        if not (kind and self._is_the_sessions(kind)):
            kinds = (
                [kind] if kind else [each for each in self.kinds if not self._is_the_sessions(each)]
            )
            self._task.start(partial(self._check, kinds, limit), self._take)

    def _check(self, kinds: list[Property], limit: int, progress: Progress) -> dict[str, Finding]:
        findings: dict[str, Finding] = {}
        if set(kinds) & set(CLASSES):
            findings |= classify(self.code, self.j, limit=limit, progress=progress)
        if Property.MDP_BY_GENERATOR in kinds:
            by_generator = Property.MDP_BY_GENERATOR
            findings[by_generator] = examine(by_generator, self.code, self.j, limit, progress)
        if self.toeplitz and set(kinds) & set(OF_TOEPLITZ):
            findings |= zip(
                OF_TOEPLITZ,
                self.toeplitz.check(limit=limit, progress=progress).values(),
                strict=True,
            )
        return findings

    def _take(self, findings: dict[str, Finding]) -> None:
        self._findings |= findings
        if Property.MDP in findings and self._session.scenario.code is self.code:
            self._session.learn(findings)
        self.found.emit()
