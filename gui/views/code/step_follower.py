"""The minor behind a step, and how its columns stand to the strip."""

from typing import NamedTuple

from guardspace.engine.decoding.steps import Kind, Step
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.studies.witnesses import (
    StepMinor,
    beside_the_system,
    minor_of_step,
    positions_of_columns,
)
from guardspace.gui.state.computed import Cost


class Followed(NamedTuple):
    minor: StepMinor
    positions: tuple[int, ...]  # on the strip, of the matrix's columns
    words: str


def followed(key: tuple[Trace, Step], progress: Progress) -> Followed:
    trace, step = key
    minor, positions = minor_of_step(trace, step), positions_of_columns(trace, step)
    order = ", block by block from the right" if step.kind is Kind.BACKWARD else ""
    words = (
        f"{beside_the_system(trace, step, minor)} Columns 1–{len(positions):,} are the symbols "
        f"{min(positions):,}–{max(positions):,} of the received word{order}."
    )
    return Followed(minor, tuple(positions), words)


def cost_of_following(trace: Trace, step: Step) -> Cost:
    return Cost(trace.budget(step.j) ** 2 * len(step.blocks) * trace.code.n * trace.code.field.cost)
