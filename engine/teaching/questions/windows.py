"""Questions that are answered by dragging a window on the strip."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np

from guardspace.engine.decoding.attempts import SLIDING
from guardspace.engine.decoding.by_hand import by_hand
from guardspace.engine.decoding.narration import KIND_NAMES
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.trial_words import trial_sentence
from guardspace.engine.decoding.trials import Trial, counted_only, crowded_ends, tried
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Scenario
from guardspace.engine.teaching.cursor import Marks
from guardspace.engine.teaching.questions import window_exercise
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.posed import Picture, Posed, Verdict, Way
from guardspace.engine.teaching.questions.question import Answer, Question
from guardspace.engine.teaching.questions.window_exercise import fitting
from guardspace.engine.wording import counted, listed, span


def _named(trial: Trial, memory: int) -> str:
    blocks = trial.window(memory)
    return f"{KIND_NAMES[trial.kind]} window on {span('block', blocks.start, blocks.stop)}"


class AnyWindow(Posed):
    """The smallest window that can be solved, of the first kind that has one.

    If several windows share that kind and size, each of them is right.
    """

    name, title = window_exercise.NAME, "Which window comes next?"
    way, layers = Way.WINDOW, ("window",)
    follows_the_decoder = True
    kinds = tuple(SLIDING)
    wanted: ClassVar[str] = (
        "Draw the smallest forward window that can be solved. If no forward window can be "
        "solved, draw the smallest backward window. If that is impossible too, draw the smallest "
        "restart window."
    )

    def prepare(self) -> None:
        self.use_own_code()
        self.require_erasures()
        done = min(self.start.done, len(self.trace.steps))
        self._known = by_hand(self.trace, done, self.start.solved, self.progress)
        self._index = len(self._known.steps)
        self._counts = self._known.erasures_per_block(self._index, range(self.trace.block_count))
        if not self._counts.any():
            raise GuardspaceError(
                "at this step every erasure is already recovered. Go back to an earlier step."
            )
        self._best = best = next(filter(self._is_good, self._allowed()), None)
        self.right_answer = Answer(window=best, is_none=best is None)
        self.none = "There is no such window"
        code, largest = self.code, self.trace.largest
        self.usual_prompt = (
            f"{self.wanted} Each block gives {counted(code.n - code.k, 'check')}. A guard space is "
            f"ν = {counted(code.memory, 'known block')}. The window size j must be at most "
            f"{largest}."
        )
        self.usual_hint = " ".join(map(self._rule, self.kinds))

    def _rule(self, kind: Kind) -> str:
        memory, checks = self.code.memory, self.code.n - self.code.k
        if kind is Kind.RESTART:
            budget = "j + 1" if checks == 1 else f"{checks}(j + 1)"
            return (
                f"A restart window of size j covers j + {memory + 1} blocks, but has only {budget} "
                f"checks. So it must contain at most {budget} erasures. The window's first block "
                f"must contain at most {counted(checks, 'erasure')}, its first two blocks together "
                f"at most {2 * checks}, and so on. The same limits apply when you count from the "
                "window's last block."
            )
        edge, guard_side, other_side = (
            ("begin", "left", "right") if kind is Kind.FORWARD else ("end", "right", "left")
        )
        return (
            f"A {KIND_NAMES[kind]} window must {edge} at a block that contains an erasure. The "
            f"window needs {counted(memory, 'known block')} directly on its {guard_side}. Add "
            f"blocks on the {other_side} until the window has at least as many checks as erasures."
        )

    def _allowed(self) -> Iterator[Trial]:
        """Every window that the counts allow, in the order of preference."""
        for kind in self.kinds:
            for j in range(min(self.trace.largest, 2 * len(self._counts)) + 1):
                self.progress.check()
                windows = fitting(self.code, self._counts, kind, j)
                yield from sorted(windows, key=self._overhang)

    def _overhang(self, trial: Trial) -> int:
        """How many of the window's blocks lie beyond the ends of the sequence."""
        blocks = trial.window(self.code.memory)
        return max(-blocks.start, 0) + max(blocks.stop - len(self._counts), 0)

    def _is_good(self, trial: Trial) -> bool:
        return tried(self._known, self._index, trial, self.progress).recovered > 0

    def marks(self, answer: Answer) -> Marks:
        return Marks(kind=answer.window.kind if answer.window else self.kinds[answer.option or 0])

    def _fault(self, trial: Trial) -> tuple[str, range, str]:
        """Why the counts rule a window out, with blocks to point at and a caption for them."""
        trace, memory = self._known, self.code.memory
        step, nowhere = counted_only(trace, self._index, trial), range(0)
        name, checks = KIND_NAMES[trial.kind], trace.budget(trial.j)
        if not step.erasures:
            return "Your window contains no erasure, so there is nothing to solve.", nowhere, ""
        if step.in_guard:
            (guard,), held = step.guards, counted(step.in_guard, "erasure")
            side = "before" if trial.kind is Kind.FORWARD else "after"
            reason = (
                f"A {name} window needs a guard space of {counted(memory, 'known block')} just "
                f"{side} it. But the guard space of your window contains {held}."
            )
            return reason, guard, f"{held} in the guard space"
        if step.erasures > checks:
            reason = (
                f"Your window has {counted(step.erasures, 'erasure')} and only "
                f"{counted(checks, 'check')}."
            )
            if trial.kind is Kind.RESTART:
                reason += (
                    " A restart window uses only the checks that lie completely inside it, so no "
                    f"usable check ends in its first {counted(memory, 'block')}."
                )
            return reason, nowhere, ""
        if trial.j > trace.largest:
            return (
                f"Your window has j = {trial.j}, but j must be at most {trace.largest}.",
                nowhere,
                "",
            )
        if trial.kind is Kind.RESTART and (ends := crowded_ends(trace, step)):
            end = ends[0]
            reason = f"Your window has enough checks, but one end is crowded: the window has {end}."
            return reason, end.blocks, f"{counted(end.erasures, 'erasure')}, limit {end.allowed}"
        if trial not in fitting(self.code, self._counts, trial.kind, trial.j):
            is_forward = trial.kind is Kind.FORWARD
            reason = f"A {name} window must {'begin' if is_forward else 'end'} at a block with an "
            block = step.window[:1] if is_forward else step.window[-1:]
            return f"{reason}erasure, but your window does not.", block, "no erasure"
        return "", nowhere, ""

    def _objection(self, trial: Trial) -> str:
        """Why a window that the counts allow is not the one that was asked for; empty if it is."""
        best = self._best
        if best is None or not self._is_good(trial):
            step = tried(self._known, self._index, trial)
            return trial_sentence(self._known, step)
        if trial.kind is not best.kind:
            name = KIND_NAMES[best.kind]
            return (
                f"Your window can be solved. But a {name} window can be solved too, and the "
                f"decoder tries {name} windows first."
            )
        return "Your window can be solved, but it is not the smallest such window." * (
            trial.j > best.j
        )

    def _without_window(self, answer: Answer) -> Verdict:
        if self._best is not None:
            reason = "There is such a window. Count the erasures and the checks again."
            return Verdict(False, reason, self.picture(Answer()))
        reason = f"No such window exists with j ≤ {self.trace.largest}."
        return Verdict(True, reason, self.picture(Answer()))

    def judge(self, answer: Answer) -> Verdict:
        if answer.is_none:
            return self._without_window(answer)
        if (trial := answer.window) is None or trial.kind not in self.kinds:
            raise GuardspaceError(
                "there is no window yet. Drag across the symbols to draw a window."
            )
        fault, blocks, caption = self._fault(trial)
        fault = fault or self._objection(trial)
        scenario, cursor = self.marked(answer, blocks=blocks, caption=caption)
        is_unguarded = counted_only(self._known, self._index, trial).in_guard > 0
        # The usual caption would count the erasures of such a guard space as the window's own.
        picture = Picture(scenario, replace(cursor, is_hiding=is_unguarded))
        if fault:
            return Verdict(False, fault, picture)
        step = tried(self._known, self._index, trial)
        reason = (
            f"The {_named(trial, self.code.memory)} has {counted(step.erasures, 'erasure')} and "
            f"{counted(self._known.checks_in(step), 'check')}. Solving this window recovers "
            f"{counted(step.recovered, 'symbol')}."
        )
        return Verdict(True, reason, picture)

    def following(self, answer: Answer) -> Picture | None:
        """With the window solved, if that leaves an erasure."""
        if answer.is_none or answer.window is None:
            return None
        if not 0 < tried(self._known, self._index, answer.window).recovered < self._counts.sum():
            return None
        solved = (*self.start.solved, answer.window)
        return Picture(self.scenario, replace(self.start, solved=solved))

    def _sizes(self, kind: Kind, edge: int, largest: int) -> Iterator[Part]:
        """The counts of the windows that begin at the block `edge`, or end there if backward."""
        counts = []
        for j in range(max(largest - 5, 0), largest + 1):
            trial = Trial(kind, edge - j if kind is Kind.BACKWARD else edge, j)
            erasures = counted_only(self._known, self._index, trial).erasures
            checks = self.trace.budget(j)
            link = "and" if erasures <= checks else "but only"
            counts.append(
                f"For $j = {j}$, the window has {counted(erasures, 'erasure')} {link} "
                f"{counted(checks, 'check')}."
            )
        yield (
            f"Count the erasures and the checks in the {KIND_NAMES[kind]} windows that "
            f"{'end' if kind is Kind.BACKWARD else 'begin'} at block {edge}. {' '.join(counts)}"
        )

    def _edges(self, kind: Kind) -> list[int]:
        """The blocks with an erasure that have a guard space on the side that this kind needs."""
        memory, padded = self.code.memory, np.pad(self._counts, self.code.memory)
        shift = 0 if kind is Kind.FORWARD else memory + 1
        blocks = np.flatnonzero(self._counts).tolist()
        return [b for b in blocks if not padded[b + shift : b + shift + memory].any()]

    def _restart_worked(self) -> Iterator[Part]:
        if self._best is None:
            yield (
                "Every possible restart window fails for one of three reasons: more erasures than "
                "checks, too many erasures near one end, or a minor that is zero."
            )
            return
        blocks, checks = self._best.window(self.code.memory), self.code.n - self.code.k
        counts = self._known.erasures_per_block(self._index, blocks)
        limits = listed(checks * np.arange(1, len(blocks) + 1))
        yield (
            f"From left to right, the blocks of this restart window contain {listed(counts)} "
            "erasures. The totals for the first block, the first two blocks, and so on, are "
            f"{listed(counts.cumsum())}. If you start at the last block instead, the totals are "
            f"{listed(counts[::-1].cumsum())}. The largest allowed totals are {limits}. No total "
            "is above its limit, so neither end has too many erasures."
        )

    def worked(self) -> Sequence[Part]:
        parts: list[Part] = []
        for kind in self.kinds:
            best = self._best if self._best and self._best.kind is kind else None
            if kind is Kind.RESTART:
                parts += self._restart_worked()
            elif best:
                parts += self._sizes(kind, best.block + best.j * (kind is Kind.BACKWARD), best.j)
            else:
                for edge in self._edges(kind)[:3]:
                    parts += self._sizes(kind, edge, self.trace.largest)
                if any(each.kind is kind for each in self._allowed()):
                    parts.append(
                        "Some of these windows have enough checks, but because of a zero minor "
                        "they determine no symbol."
                    )
                parts.append(f"So no {KIND_NAMES[kind]} window can be solved.")
            if best:
                break
        return parts

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        return Question(cls.name), window_exercise.found(like.code, stream, cls.kinds)[0]


class Forward(AnyWindow):
    name, title, kinds = "forward", "The smallest forward window", (Kind.FORWARD,)
    wanted = "Drag across the symbols to draw the smallest forward window that can be solved."


class Backward(AnyWindow):
    name, title, kinds = "backward", "The smallest backward window", (Kind.BACKWARD,)
    wanted = "Drag across the symbols to draw the smallest backward window that can be solved."


class Restart(AnyWindow):
    """Every window that the counts of Theorem VI.6 allow is right, whatever its size."""

    name, title, kinds = "restart", "Where can a restart begin?", (Kind.RESTART,)
    wanted = (
        "Drag across the symbols to draw a restart window that contains an erasure. The window "
        "must have no more erasures than checks, and not too many erasures near either end."
    )

    def _is_good(self, trial: Trial) -> bool:
        return True

    def _objection(self, trial: Trial) -> str:
        return ""

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        return Question(cls.name), window_exercise.with_a_restart(like.code, stream)
