"""The row of the message: as it was sent, or as far as a decoding has healed it."""

import numpy as np

from guardspace.engine.decoding.steps import State
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.gui.strip.frame import MessageRow


def as_sent(scenario: Scenario) -> MessageRow | None:
    """None where the encoder allows no message to be read, and none was given."""
    encoder = scenario.code.encoder
    if encoder.obstacle and not scenario.message:
        return None
    places = encoder.message_places(len(scenario.inputs))
    states = np.zeros(places.shape, dtype=np.uint8)
    return MessageRow(scenario.inputs, states, places, scenario.sends_a_text)


def as_healed(
    scenario: Scenario, trace: Trace, done: int, progress: Progress | None = None
) -> MessageRow:
    values, known = trace.inputs_after(done)
    known_at_first = trace.inputs_after(0)[1] if done else known
    places = trace.code.encoder.message_places(trace.block_count)
    states = np.select([~known, ~known_at_first], [State.ERASED, State.FORWARD]).astype(np.uint8)
    return MessageRow(values[: len(places)], states[: len(places)], places, scenario.sends_a_text)
