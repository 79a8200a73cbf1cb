"""The erasure rate of a channel, and the mean length of its bursts, from its probabilities."""

import math
from typing import NamedTuple

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.teaching.chain_words import percentage, probability
from guardspace.engine.teaching.workings.arguments import Beat, said


class Sum(NamedTuple):
    """One line of arithmetic under a heading."""

    heading: str
    working: str  # up to its last equals sign; empty if there is nothing to work out
    result: str


def _rate_sums(channel: Channel) -> list[Sum]:
    enter, leave = probability(channel.p_ce), probability(1 - channel.p_ee)
    working = f"{enter} / ({enter} + {leave}) = " if channel.p_ce else ""
    heading, rate = "Erased in the long run", percentage(channel.erasure_rate)
    if channel.is_simple:
        return [Sum(heading, working, rate)]
    bad, good = probability(channel.bad_share), probability(1 - channel.bad_share)
    mixed = (
        f"{good} · {probability(channel.loss_good)} + {bad} · {probability(channel.loss_bad)} = "
    )
    return [Sum("Fraction of time in the bad state", working, bad), Sum(heading, mixed, rate)]


def _burst_sum(channel: Channel) -> Sum:
    heading, mean = "Mean length of a burst", channel.mean_burst
    if not channel.erasure_rate:
        return Sum(heading, "", "no burst begins")
    if math.isinf(mean):
        return Sum(heading, "", "a burst never ends")
    number = f"{mean:.3g}" if mean < 100 else f"{mean:,.0f}"
    length = f"{number} {channel.unit}{'s' * (number != '1')}"
    if channel.is_simple:
        return Sum(heading, f"1 / {probability(1 - channel.p_ee)} = ", length)
    rate = channel.erasure_rate
    working = f"{probability(rate)} / {probability(rate / mean)} = "
    return Sum("Mean burst: erasure rate / rate of bursts", working, length)


def long_run(channel: Channel) -> list[Sum]:
    """The erasure rate and the mean burst, each in one line.

    >>> [each.working + each.result for each in long_run(Channel(0.2, 0.6))]
    ['0.20 / (0.20 + 0.40) = 33.3%', '1 / 0.40 = 2.5 symbols']
    """
    return [*_rate_sums(channel), _burst_sum(channel)]


def rate_worked(channel: Channel) -> list[Beat]:
    """Derive the erasure rate, line by line.

    In the long run the chain enters the bad state as often as it leaves that state.
    """
    enter, stay, share = f"{channel.p_ce:.3g}", f"{channel.p_ee:.3g}", f"{channel.bad_share:.3g}"
    leave = f"{1 - channel.p_ee:.3g}"
    bad, good = (
        ("erased", "received") if channel.is_simple else ("in the bad state", "in the good state")
    )
    if not channel.p_ce:
        beats = [
            Beat(
                said("r = ", "0"),
                "The channel starts in the good state and never leaves it, because P(c|e) = 0.",
            )
        ]
    else:
        beats = [
            Beat(
                said(f"r = the fraction of {channel.unit}s {bad}"),
                f"Let r be the fraction of the {channel.unit}s that are {bad} in the long run. "
                f"The other {channel.unit}s, a fraction 1 − r, are {good}.",
            ),
            Beat(
                said(f"r = (1 − r)·{enter} + r·{stay}"),
                f"If the previous {channel.unit} was {good}, the next is {bad} with probability "
                f"P(c|e) = {enter}. If the previous {channel.unit} was {bad}, the next is {bad} "
                f"with probability P(e|e) = {stay}. Add the two cases to get the total "
                "probability r.",
            ),
            Beat(
                said(f"r·{leave} = (1 − r)·{enter}"),
                f"Subtract r·{stay} from both sides. The result says that, in the long run, "
                "bursts end as often as they begin.",
            ),
            Beat(
                said(f"r = {enter} / ({enter} + {leave}) = ", share),
                "Solve the previous equation for r. "
                "In general, r = P(c|e) / (P(c|e) + 1 − P(e|e)).",
            ),
        ]
    if not channel.is_simple:
        mixed = f"(1 − r)·{channel.loss_good:.3g} + r·{channel.loss_bad:.3g} = "
        beats.append(
            Beat(
                said(mixed, f"{channel.erasure_rate:.3g}"),
                "Each state has its own probability of an erasure. Multiply the probability of "
                "each state by the fraction of time that the channel spends in that state. The "
                "sum of the two products is the erasure rate.",
            )
        )
    return beats
