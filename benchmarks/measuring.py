"""Timing things in turn, and the row that a measurement makes."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple


class Row(NamedTuple):
    what: str
    value: float
    target: float
    at_most: bool
    detail: str = ""
    unit: str = "×"

    def __str__(self) -> str:
        met = self.value <= self.target if self.at_most else self.value >= self.target
        value = (
            f"{self.value:,.0f}" if self.value >= 30 or self.unit != "×" else f"{self.value:.2f}"
        )
        target = f"{'≤' if self.at_most else '≥'} {self.target:,g}{self.unit}"
        return (
            f"| {self.what} | {value}{self.unit} | {target} | {'yes' if met else '**no**'} | "
            f"{self.detail} |"
        )


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def medians(rounds: int, *works: Callable[[], object]) -> list[float]:
    """The works take turns, so that whatever else the machine does falls on all alike."""
    times = [[seconds(work) for work in works] for _ in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*times[1:], strict=True)]


def against(first: float, second: float) -> str:
    """Two times, in the unit that suits each."""

    def spell(time: float) -> str:
        return (
            f"{time:.3g} s"
            if time >= 1
            else f"{time * 1e3:.3g} ms"
            if time >= 1e-3
            else f"{time * 1e6:.3g} µs"
        )

    return f"{spell(first)} against {spell(second)}"
