"""The row of the message: as it was sent, or as far as a decoding has healed it."""

import numpy as np

from guardspace.engine.decoding.steps import State
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.gui.strip.frame import MessageRow


def as_sent(scenario: Scenario) -> MessageRow:
    places = scenario.code.message_places(len(scenario.inputs))
    states = np.zeros(places.shape, dtype=np.uint8)
    return MessageRow(scenario.inputs, states, places, scenario.sends_a_text)


def as_healed(
    scenario: Scenario, trace: Trace, done: int, progress: Progress | None = None
) -> MessageRow:
    values, known = trace.message_after(done)
    known_at_first = trace.message_after(0)[1] if done else known
    places = trace.code.message_places(trace.block_count)
    states = np.zeros(places.shape, dtype=np.uint8)
    states[places] = np.select([~known, ~known_at_first], [State.ERASED, State.FORWARD])
    return MessageRow(
        trace.code.laid_out(values, len(places)), states, places, scenario.sends_a_text
    )
