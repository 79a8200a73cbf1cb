"""What is said of a channel's chain as it writes a pattern."""

import math

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.channels.walk import Origin, Walk, walk_along
from guardspace.engine.scenario import Scenario
from guardspace.engine.wording import counted

PAPERS_NAMES = {(False, True): "P(c|e)", (True, True): "P(e|e)"}  # by the states that a move joins


def walk_of(scenario: Scenario) -> Walk:
    channel, length, seed = scenario.draw_or_fit
    return walk_along(scenario.pattern, channel, length, seed if scenario.draw else None)


def probability(value: float) -> str:
    """Write a probability with enough decimals to tell it from 0 and from 1.

    >>> [probability(each) for each in (0.2, 8 / 15, 0.00012, 0.9995, 1)]
    ['0.20', '0.533', '0.00012', '0.9995', '1.00']
    """
    distance = min(value, 1 - value)
    places = max(3, 1 - math.floor(math.log10(distance))) if distance > 0 else 2
    whole, _, decimals = f"{value:.{min(places, 12)}f}".partition(".")
    return f"{whole}.{decimals.rstrip('0').ljust(2, '0')}"


def percentage(value: float) -> str:
    """Write a fraction as a percentage with three significant digits, without an exponent.

    >>> [percentage(each) for each in (1 / 3, 0.5, 1.2e-7, 0)]
    ['33.3%', '50%', '0.000012%', '0%']
    """
    places = max(2 - math.floor(math.log10(100 * value)), 1) if value > 0 else 1
    return f"{100 * value:.{min(places, 12)}f}".rstrip("0").removesuffix(".") + "%"


def state_name(channel: Channel, is_bad: bool) -> str:
    return (("received", "erased") if channel.is_simple else ("good", "bad"))[is_bad]


def move_probability(channel: Channel, source: bool, target: bool) -> float:
    """The probability of a move from `source` to `target`, where True is the bad state."""
    to_bad = channel.p_ee if source else channel.p_ce
    return to_bad if target else 1 - to_bad


def arrow_label(channel: Channel, source: bool, target: bool) -> str:
    """The probability of a move between two states, with the paper's name for it if it has one."""
    value = probability(move_probability(channel, source, target))
    return f"{PAPERS_NAMES[source, target]} = {value}" if target else value


def about_origin(walk: Walk) -> str:
    """Say how the pattern relates to the chain, if the chain did not draw it; else empty."""
    if walk.origin is Origin.FITTED:
        return (
            "The chain did not generate this pattern. Instead, the probabilities of the chain "
            "were estimated from the pattern."
        )
    if walk.origin is Origin.DRAWN:
        return ""
    if walk.channel.is_simple:
        return (
            "This pattern is not the random pattern that the seed generates. So the chain does "
            "not move at random here, but follows the pattern on the strip."
        )
    return (
        "This pattern is not the random pattern that the seed generates. The states shown belong "
        "to the seed's pattern, and not to the pattern on the strip."
    )


def about_all(walk: Walk) -> str:
    """The sentence for a picture of the whole pattern, in which no single move is shown."""
    return (
        f"Each move of the chain along an arrow decides whether one {walk.channel.unit} arrives "
        "or is erased."
    )


def _movement(walk: Walk, move: int) -> str:
    channel, target = walk.channel, bool(walk.bad[move])
    name = f"“{state_name(channel, target)}”"
    if not move:
        share = probability(channel.bad_share if target else 1 - channel.bad_share)
        return (
            f"The chain starts in the state {name}. The probability of starting in this state is "
            f"{share}. This probability is the fraction of time that the chain spends in this state"
        )
    source = bool(walk.bad[move - 1])
    way = f"stays in the state {name}"
    if source != target:
        way = f"moves from “{state_name(channel, source)}” to {name}"
    return f"The chain {way}, which happens with probability {arrow_label(channel, source, target)}"


def _outcome(walk: Walk, move: int) -> str:
    channel, unit, is_erased = walk.channel, walk.channel.unit, walk.erased[move]
    fate = "is erased" if is_erased else "arrives"
    if not channel.is_simple:
        loss = probability(channel.loss_bad if walk.bad[move] else channel.loss_good)
        if walk.changed[move]:
            fate = "has been changed since the pattern was drawn"
        return f"In this state, a {unit} is erased with probability {loss}. This {unit} {fate}."
    burst = walk.burst_up_to(move if is_erased else max(move - 1, 0))
    if not burst:
        return f"So this {unit} arrives."
    if not is_erased:
        return f"So this {unit} arrives, and a burst of {counted(burst, unit)} ends."
    news = "a burst begins" if burst == 1 else f"the burst is now {counted(burst, unit)} long"
    return f"So this {unit} is erased, and {news}."


def about_move(walk: Walk, move: int) -> str:
    """Describe the move that writes the packet with this number. −1 is the time before any."""
    unit = walk.channel.unit
    if move < 0:
        return (
            f"Nothing has been sent yet. Each move of the chain will decide whether one {unit} "
            "arrives or is erased."
        )
    if move >= walk.own and not walk.changed[move]:
        return (
            f"The chain did not generate this {unit}. The {unit} was added at the end, to "
            "complete the last block of the code."
        )
    return f"{_movement(walk, move)}. {_outcome(walk, move)}"
