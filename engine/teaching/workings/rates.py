"""The erasure rate of a channel, from its two chances."""

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.teaching.workings.arguments import Beat, said


def rate_worked(channel: Channel) -> list[Beat]:
    """In the long run the chain enters the bad state as often as it leaves it."""
    enter, stay, share = f"{channel.p_ce:.3g}", f"{channel.p_ee:.3g}", f"{channel.bad_share:.3g}"
    leave = f"{1 - channel.p_ee:.3g}"
    bad, good = (
        ("erased", "received") if channel.is_simple else ("in the bad state", "in the good one")
    )
    if not channel.p_ce:
        beats = [
            Beat(said("r = ", "0"), "The chain starts in the good state, and never leaves it.")
        ]
    else:
        beats = [
            Beat(
                said(f"r = the share of {channel.unit}s {bad}"),
                f"In the long run a share r is {bad}, and 1 − r is {good}.",
            ),
            Beat(
                said(f"r = (1 − r)·{enter} + r·{stay}"),
                f"A {channel.unit} is {bad} with the chance P(c|e) = {enter} after one {good}, "
                "and P(e|e) "
                f"= {stay} otherwise.",
            ),
            Beat(
                said(f"r·{leave} = (1 − r)·{enter}"),
                "Subtract the last term: bursts end as often as they begin.",
            ),
            Beat(
                said(f"r = {enter} / ({enter} + {leave}) = ", share),
                "So r = P(c|e) / (P(c|e) + 1 − P(e|e)).",
            ),
        ]
    if not channel.is_simple:
        mixed = f"(1 − r)·{channel.loss_good:.3g} + r·{channel.loss_bad:.3g} = "
        beats.append(
            Beat(
                said(mixed, f"{channel.erasure_rate:.3g}"),
                "Each state erases with a chance of its own.",
            )
        )
    return beats
