"""“What fraction of the symbols does this channel erase?”"""

from collections.abc import Sequence
from fractions import Fraction

from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.progress import Progress
from guardspace.engine.randomness import Stream
from guardspace.engine.scenario import Draw, Scenario
from guardspace.engine.teaching.cursor import Cursor
from guardspace.engine.teaching.questions.parts import Part
from guardspace.engine.teaching.questions.posed import Picture, Posed, Verdict, Way
from guardspace.engine.teaching.questions.question import Answer, Question

_TOLERANCE = 0.0051  # so that an answer may be rounded to two decimal places
_SHOWN = 40  # symbols of a long sequence


def _fraction(text: str) -> float:
    """The number that is typed as 0.25, 0,25, 25% or 1/4."""
    number = text.removesuffix("%").replace(",", ".").replace(" ", "")
    try:
        if len(number) > 20 or "e" in number.lower():
            raise ValueError
        above, _, below = number.partition("/")
        return float(Fraction(above) / Fraction(below or 1)) / (100 if text.endswith("%") else 1)
    except (ValueError, ZeroDivisionError):
        raise GuardspaceError(
            f"{quoted(text)} is not a number. Type it as 0.25, as 25% or as 1/4."
        ) from None


class Rate(Posed):
    name, title, way = "rate", "What is the erasure rate?", Way.BOXES

    def __init__(self, question: Question, start: Picture, progress: Progress) -> None:
        """The strip only illustrates the channel, so the beginning of a long one is enough."""
        scenario = start.scenario
        if scenario.draw and len(scenario.pattern) > _SHOWN:
            sample = scenario.draw._replace(
                length=_SHOWN // scenario.code.n * scenario.code.n + scenario.code.n
            )
            start = Picture(Scenario(scenario.code, sample.pattern(), draw=sample), Cursor())
        super().__init__(question, start, progress)

    def prepare(self) -> None:
        self.use_own_code()
        draw, self.start = self.scenario.draw, Cursor()
        if draw is None or not draw.channel.is_simple or draw.channel.p_ce == 0:
            raise GuardspaceError(
                "this question needs random erasures from a channel. The channel must always "
                "erase in its bad state, and never in its good state. Generate such erasures in "
                "the workspace Channel."
            )
        self._channel = channel = draw.channel
        unit = "packet" if channel.packet > 1 else "symbol"
        self.usual_prompt = (
            f"After a received {unit}, this channel erases the next {unit} with probability "
            f"{channel.p_ce:g}. After an erased {unit}, it erases the next {unit} with "
            f"probability {channel.p_ee:g}. What fraction of the {unit}s does the channel erase in "
            "a very long sequence? Round to two decimal places."
        )
        self.usual_hint = (
            f"Let r be the probability that a {unit} is erased. There are two cases: the previous "
            f"{unit} was received (probability 1 − r), or it was erased (probability r). Add the "
            "probabilities of an erasure in these two cases: "
            f"r = {channel.p_ce:g}·(1 − r) + {channel.p_ee:g}·r."
        )
        self.boxes = ["erasure rate"]
        self.right_answer = Answer(typed=(f"{channel.erasure_rate:.3g}",))

    @property
    def about_code(self) -> str:
        return "The strip is one short sample from the channel"

    def judge(self, answer: Answer) -> Verdict:
        ((_, text),), channel = self.texts(answer), self._channel
        own = _fraction(text)
        if abs(own - channel.erasure_rate) <= _TOLERANCE:
            reason = (
                f"In a very long sequence, the channel erases {channel.erasure_rate:.1%} of the "
                "symbols."
            )
            return Verdict(True, reason, self.picture(answer))
        if not 0 <= own <= 1:
            raise GuardspaceError(
                "the erasure rate must be between 0 and 1. If you mean a percentage, add the "
                "sign %."
            )
        after = (1 - own) * channel.p_ce + own * channel.p_ee
        reason = (
            f"If one symbol is erased with probability {own:.3g}, then the next symbol is erased "
            "with "
            f"probability {1 - own:.3g}·{channel.p_ce:g} + {own:.3g}·{channel.p_ee:g} = "
            f"{after:.3g}. For the correct erasure rate, these two probabilities are equal."
        )
        erased = self.scenario.pattern.erased
        caption = f"{erased.mean():.0%} of this short sample is erased, but the rate can differ"
        picture = self.marked(answer, blocks=range(self.trace.block_count), caption=caption)
        return Verdict(False, reason, picture)

    def worked(self) -> Sequence[Part]:
        p, q, rate = self._channel.p_ce, self._channel.p_ee, self._channel.erasure_rate
        return [
            "In a very long sequence, every symbol is erased with the same probability $r$. So the "
            "previous symbol was received with probability $1 − r$, and erased with probability "
            "$r$. Add the probabilities of an erasure in these two cases: "
            f"$r = {p:g}·(1 − r) + {q:g}·r$.",
            f"Solving for $r$ gives $r = {p:g} / ({p:g} + 1 − {q:g}) ≈ {rate:.3g}$.",
        ]

    @classmethod
    def draw(cls, like: Scenario, stream: Stream) -> tuple[Question, Scenario]:
        channel = Channel((1 + stream.below(8)) / 20, (4 + stream.below(13)) / 20)
        draw = Draw(channel, _SHOWN // like.code.n * like.code.n, stream.below(10**6))
        return Question(cls.name), Scenario(like.code, draw.pattern(), draw=draw)
