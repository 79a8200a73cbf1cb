"""What happens to one pattern of a survey with one of its codes, and the scenario that shows it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.decoding import decoder
from guardspace.engine.decoding.steps import STATE_OF_KIND, State
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.defeats import OPEN_CODE, Fate, Inquiry, Row
from guardspace.engine.studies.lane_choices import can_pin
from guardspace.engine.studies.surroundings import MARK, Lost, Surroundings
from guardspace.engine.wording import abbreviated, counted, listed

_WINDOWS = {
    State.FORWARD: "forward windows",
    State.BACKWARD: "backward windows",
    State.RESTART: "restart windows",
    State.WHOLE: "all the parity checks at once",
}


class Case(NamedTuple):
    inquiry: Inquiry
    row: Row
    column: int  # which of the inquiry's codes

    @staticmethod
    def usual(inquiry: Inquiry, row: Row) -> "Case":
        """The row's case for the open code if that code fails, or else for the first that does."""
        columns = (inquiry.own, *range(len(row.fates)))
        return Case(inquiry, row, next(at for at in columns if row.fates[at] != Fate.RECOVERED))

    @property
    def fate(self) -> Fate:
        return self.row.fates[self.column]

    @property
    def around(self) -> Surroundings:
        return self.inquiry.around(self.column, self.row.length)


class Detail(NamedTuple):
    """For each erasure of a pattern, its state after decoding and the value that it hides."""

    states: list[State]
    values: list[str]  # of the hidden codeword; empty unless the pattern is fatal
    sentence: str


def _sentence(case: Case, states: list[State], values: list[str]) -> str:
    inquiry, count = case.inquiry, len(states)
    name, code, _ = inquiry.entrants[case.column]
    subject = "this code" if name == OPEN_CODE else f"the code “{name}”"
    start = f"With {subject}, the" if len(inquiry.entrants) > 1 else "The"
    if case.fate is Fate.FATAL:
        rest = "" if inquiry.lost == Lost.NOTHING else ", which may continue into the long burst"
        return (
            f"{start} erasures hide a codeword over {SCREEN.field(code.field)}{rest}. At the "
            f"erased positions, this codeword has the symbols {listed(values, 12)}. Adding this "
            "codeword to the sent word changes no received symbol. So no decoder can tell the "
            "sum from the sent word."
        )
    if case.fate is Fate.MISSED:
        return (
            f"{start} decoder “{inquiry.decoder.title}” loses {states.count(State.LOST):,} of "
            f"{counted(count, 'erasure')}, because none of its windows determines them. The "
            "optimal decoder recovers the whole pattern."
        )
    means = " and ".join(words for state, words in _WINDOWS.items() if state in states)
    return f"{start} decoder recovers the whole pattern, using {means}."


def detail_of(case: Case, style: Style, progress: Progress) -> Detail:
    """Find the codeword that a fatal pattern hides, or decode any other in its surroundings."""
    around, positions = case.around, case.row.positions
    code, values = around.code, []
    if case.fate is Fate.FATAL:
        hidden = around.hidden_codeword(positions)
        assert hidden is not None, "a fatal pattern hides a codeword"
        values = [abbreviated(SCREEN.element(code.field, each, style)) for each in hidden.tolist()]
        states = [State.ERASED] * len(positions)
    else:
        erased = around.sequence(positions).erased
        zeros, strategy = code.field.zeros(len(erased)), case.inquiry.decoder
        trace = decoder.run(code, zeros, erased, strategy, around.largest, progress=progress)
        states = [
            State.LOST if trace.is_lost[at] else STATE_OF_KIND[trace.steps[trace.settled[at]].kind]
            for at in np.add(positions, around.start).tolist()
        ]
    return Detail(states, values, _sentence(case, states, values))


def scenario_of(case: Case, scenario: Scenario, style: Style = Style.POWER) -> Scenario:
    """The scenario with this pattern, code and decoder.

    If that takes another code, the open one is pinned where there is room, so that it is not lost.
    """
    inquiry = case.inquiry
    _, code, window = inquiry.entrants[case.column]
    if code is not scenario.code:
        if len(inquiry.entrants) > len(scenario.pinned) and can_pin(scenario):
            scenario = scenario.with_code_pinned()
        scenario = replace(scenario.with_code(code), window=window, block=None)
    scenario = scenario.with_pattern(case.around.sequence(case.row.positions))
    kind = "A fatal pattern" if case.fate is Fate.FATAL else "A pattern"
    marked = "" if inquiry.lost == Lost.NOTHING else f"The pattern is marked {MARK}. "
    return replace(scenario, strategy=inquiry.decoder.name).described(
        f"{kind} of {counted(len(case.row.positions), 'erasure')}",
        marked + detail_of(case, style, Progress()).sentence,
    )
