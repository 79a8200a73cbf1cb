"""Some fields of a scenario, as the key of a slow result."""

from dataclasses import fields
from functools import cached_property
from typing import Any

from guardspace.engine.channels.gilbert_elliott import PAPER_CHANNELS
from guardspace.engine.scenario import Draw, Scenario, clean_pattern

# No decoding reads these fields.
WORDS = (
    *("title", "notes", "claims", "mended", "remarks", "show", "see", "axis", "named_windows"),
    "sweep",
)
_FIELDS = tuple(each.name for each in fields(Scenario))


class Excerpt:
    """Two excerpts are equal when these fields are, and `scenario` has no other of the original's.

    So a computation that is given an excerpt cannot read a field whose change would go unnoticed.

    >>> from guardspace.engine import load
    >>> excerpt = Excerpt(example := load("gf7"), "window")
    >>> excerpt.scenario.code is example.code, excerpt.scenario.title
    (True, '')
    """

    def __init__(self, scenario: Scenario, *names: str, **values: object) -> None:
        """The code is always among the fields. `values` gives fields other values than it has."""
        self._values: dict[str, Any] = {name: getattr(scenario, name) for name in ("code", *names)}
        self._values |= values

    @staticmethod
    def without(scenario: Scenario, *names: str) -> "Excerpt":
        return Excerpt(scenario, *(each for each in _FIELDS if each not in names))

    @cached_property
    def scenario(self) -> Scenario:
        """With the usual value in every other field, and if the pattern is one, no erasures."""
        values = dict(self._values)
        values["pattern"] = values.get("pattern") or clean_pattern(values["code"])
        return Scenario(**values)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Excerpt) or self._values.keys() != other._values.keys():
            return False
        return all(
            own is other._values[name] or (name != "codeword" and own == other._values[name])
            for name, own in self._values.items()
        )

    def __hash__(self) -> int:
        return hash(self._values["code"])


def packets_of(scenario: Scenario) -> Draw:
    """For an excerpt's `draw`: a channel that says only which symbols are lost together."""
    usual = PAPER_CHANNELS[0]
    return Draw(usual.like(scenario.draw.channel) if scenario.draw else usual, 1, 1)
