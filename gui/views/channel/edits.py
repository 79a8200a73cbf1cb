"""Changes of the channel, each of which draws the pattern anew."""

from dataclasses import replace
from typing import Any

from guardspace.engine import limits
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.scenario import Draw
from guardspace.gui.state.session import Session


def redraw(session: Session, draw: Draw, gesture: object = None) -> None:
    session.edit("change the channel", session.scenario.with_draw(draw), gesture=gesture)


def change_channel(session: Session, channel: Channel, gesture: object = None) -> None:
    """Packets stay what they are, unless this channel says that they are blocks."""
    draw = session.scenario.draw_or_fit
    channel = channel if channel.unit == "block" else channel.like(draw.channel)
    redraw(session, draw._replace(channel=channel), gesture)


def change_chance(session: Session, name: str, chance: float, gesture: object) -> None:
    change: dict[str, Any] = {name: chance}
    change_channel(session, replace(session.scenario.draw_or_fit.channel, **change), gesture)


def draw_again(session: Session) -> None:
    draw = session.scenario.draw_or_fit
    redraw(session, draw._replace(seed=draw.seed % limits.SEED + 1))
