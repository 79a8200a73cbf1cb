"""Listing the minimal fatal patterns of a code, beside decoding with that code."""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks.measuring import Row, against, medians
from guardspace.engine import Channel, Scenario, load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.studies.defeats import Inquiry, surveyed

_SYMBOLS, _WEIGHT = 100_000, 14


def _count(scenario: Scenario) -> int:
    """On a copy of the code, so that nothing is kept from an earlier search."""
    fresh = scenario.with_code(replace(scenario.code))
    return len(surveyed(Inquiry.of(fresh, weight=_WEIGHT)).rows)


def rows() -> Iterator[Row]:
    nasa = load("nasa")
    long = Scenario(nasa.code, Pattern(Channel.from_rate_and_burst(0.2, 2).draw(_SYMBOLS, 1)))
    search, decoding = medians(5, lambda: _count(nasa), long.decode)
    what = (
        f"All {_count(nasa)} fatal patterns of `nasa` up to {_WEIGHT} erasures: beside decoding "
        f"{_SYMBOLS:,} symbols with 20% erased"
    )
    yield Row(what, search / decoding, 50, True, against(search, decoding))
