"""The loss of each compared lane against the erasure rate: on a logarithmic axis, or as Φ."""

from collections.abc import Iterator
from dataclasses import replace

from guardspace.engine.algebra.notation.formatting import SCREEN
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.channels.sweep import Sweep
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.intervals import Loss
from guardspace.engine.studies.lanes import BEST_BLOCK, lane_title
from guardspace.engine.studies.residual_loss import (
    OPTIMAL,
    Curve,
    Point,
    ResidualLoss,
)
from guardspace.engine.wording import counted
from guardspace.gui.drawing.charts import Chart, Facet, Series, power_of_ten
from guardspace.gui.views.compare.lane_looks import lane_looks
from guardspace.gui.views.names import short_name

_BOUND = "no loss seen: 95% upper bound"
_CLICK = "Click to open a typical sequence."
_COLUMNS = (
    *("lane", "code", "method", "erasure_rate", "mean_burst", "p_ce", "p_ee", "symbols"),
    *("deadline", "loss", "low", "high", "runs", "runs_with_a_loss", "erased", "lost", "seed"),
)


def _small(number: float) -> str:
    """
    >>> _small(0.0123), _small(0.0000456), _small(0)
    ('0.012', '4.6 × 10⁻⁵', '0')
    """
    if number >= 0.001 or not number:
        return f"{number:.2g}"
    digits, exponent = f"{number:.1e}".split("e")
    return f"{digits} × {power_of_ten(int(exponent))}"


def _code_of(curve: Curve) -> str:
    code = curve.subject.code
    return f"{short_name(code)} code over {SCREEN.field(code.field)}"


def curve_title(scenario: Scenario, lane: str) -> str:
    if lane == BEST_BLOCK:  # It is another block at each erasure rate.
        return "Best block code"
    return "Optimal decoder" if lane == OPTIMAL else lane_title(scenario, lane)


def _about(point: Point, loss: Loss) -> str:
    rate, runs = f"At {point.channel.erasure_rate:.1%} erased", counted(point.runs, "sequence")
    if not point.loss:
        return (
            f"{rate}, nothing was lost in {runs}. The 95% upper bound on the fraction lost is "
            f"{_small(loss.high)}."
        )
    return (
        f"{rate}, the fraction lost is {_small(loss.value)} (95% interval {_small(loss.low)} to "
        f"{_small(loss.high)}). {point.failures:,} of {runs} had a loss."
    )


def _exact(curve: Curve, blank: Series, is_linear: bool) -> Series:
    rates = curve.subject.sweep.rates(len(curve.exact))
    blocks = list(map(str, curve.blocks))
    chosen = list(dict.fromkeys(blocks))
    which = " or ".join(chosen) if len(chosen) < 4 else "chosen for each rate"
    return replace(
        blank,
        name=f"{blank.name}, exact",
        x=[100 * rate for rate in rates],
        y=[1 - each if is_linear else each for each in curve.exact],
        form="dashes" if curve.subject.block and not curve.blocks else "line",
        symbol=None,
        notes=blocks,
        detail=which if curve.subject.block else _code_of(curve),
        tips=[
            f"At {rate:.1%} erased, the fraction lost is {_small(loss)}. This is computed exactly."
            for rate, loss in zip(rates, curve.exact, strict=True)
        ],
    )


def _sampled(lane: str, curve: Curve, blank: Series, is_linear: bool) -> Iterator[Series]:
    """The points with a loss as a curve, and on a logarithmic axis the others as upper bounds."""
    losses = curve.losses()

    def through(chosen: list[int]) -> Series:
        return replace(
            blank,
            x=[round(100 * curve.points[each].channel.erasure_rate, 6) for each in chosen],
            key=(lane, tuple(chosen)),
            tips=[f"{_about(curve.points[each], losses[each])} {_CLICK}" for each in chosen],
        )

    seen = [index for index, loss in enumerate(losses) if loss.value or is_linear]
    unseen = [index for index in range(len(losses)) if index not in seen]
    name, detail = f"{blank.name}, sampled", _code_of(curve)
    if unseen:
        bounds = replace(through(unseen), y=[losses[each].high for each in unseen], form="bounds")
        yield replace(bounds, name="" if seen else f"{name} ({detail})")
    if seen:
        shown = [
            (1 - value, 1 - high, 1 - low) if is_linear else (value, low, high)
            for value, low, high in (losses[each] for each in seen)
        ]
        y, intervals = [each[0] for each in shown], [each[1:] for each in shown]
        yield replace(through(seen), name=name, detail=detail, y=y, intervals=intervals)


def _rows(title: str, curve: Curve) -> Iterator[tuple[object, ...]]:
    subject = curve.subject
    deadline = "" if subject.deadline is None else subject.deadline
    found: list[tuple[Channel, str, tuple[object, ...]]] = [
        (channel, "exact", (loss, *[""] * 7)) for channel, loss in curve.exact_by_channel()
    ]
    for point, loss in zip(curve.points, curve.losses(), strict=False):
        counts = point.runs, point.failures, int(point.erased.sum()), int(point.lost.sum())
        method = "sampled" if point.loss else "upper bound"
        found.append((point.channel, method, (*loss, *counts, subject.sweep.seed)))
    for index, (channel, method, numbers) in enumerate(found):
        block = curve.blocks[index] if curve.blocks else subject.block
        code = f"{block} MDS code" if block else _code_of(curve)
        chain = (channel.erasure_rate, channel.mean_burst, channel.p_ce, channel.p_ee)
        settings = (*(round(each, 8) for each in chain), subject.length, deadline)
        yield (title, code, method, *settings, *numbers)


def _axis(sweep: Sweep, scenario: Scenario) -> str:
    packets = "blocks" if scenario.packet > 1 else "symbols"
    if sweep.mean_burst is None:
        return f"{packets} erased, independently of each other"
    return f"{packets} erased, in bursts of mean length {sweep.mean_burst:g}"


def loss_chart(found: ResidualLoss, scenario: Scenario, is_linear: bool) -> Chart:
    sweep, deadline = scenario.settled_sweep, scenario.deadline
    series: list[Series] = []
    table: list[tuple[object, ...]] = [_COLUMNS]
    for lane, (colour, symbol) in lane_looks(found.curves).items():
        curve, title = found.curves[lane], curve_title(scenario, lane)
        blank = Series(title, [], [], colour, symbol=symbol)
        if curve.exact:
            series.append(_exact(curve, blank, is_linear))
        series += _sampled(lane, curve, blank, is_linear)
        table += _rows(title, curve)
    if any(each.form == "bounds" for each in series):
        series.append(Series(_BOUND, [], [], "muted", "bounds"))
    within = "" if deadline is None else f" within T = {deadline:,}"
    measure = "Φ" if is_linear else "Residual loss"
    lost = "fraction of erasures lost" if deadline is None else "fraction lost or late"
    return Chart(
        f"{measure}{within} in sequences of {sweep.symbols:,} symbols",
        _axis(sweep, scenario) + ("" if deadline is None else f"; deadline T = {deadline:,}"),
        "Φ, the fraction recovered" if is_linear else lost,
        [Facet(series)],
        y_top=1.0,
        whole_x=False,
        table=table,
        decades=None if is_linear else sweep.decades,
        x_unit="%",
    )


def loss_caption(found: ResidualLoss, scenario: Scenario, is_linear: bool) -> str:
    """How the curves were obtained, and how far they can be trusted."""
    sweep, curves = scenario.settled_sweep, found.curves
    points = [point for curve in curves.values() for point in curve.points if point.runs]
    sentences = [f"A sequence has {counted(sweep.symbols, 'symbol')}."]
    if points:
        sentences.append(
            f"For each point, the simulation stops when {sweep.losses:,} sequences have lost a "
            f"symbol, or when {sweep.runs:,} sequences have been tried. The bars are approximate "
            "95% intervals."
        )
    elif found.is_final:
        sentences.append("Every curve is computed exactly, so nothing is sampled.")
    if not is_linear and any(point.loss is None for point in points):
        sentences.append(
            "Where nothing was lost, an arrow shows an upper bound. The bound needs the number "
            "of symbols that a failed sequence loses. This number is assumed to be no larger "
            "than at the next higher erasure rate that had a loss."
        )
    optimal = curves[OPTIMAL]
    if optimal.is_tried and not (optimal.exact or optimal.subject.may_be_sampled):
        sentences.append(
            "The curve of the optimal decoder cannot be computed exactly here. Add its lane to "
            "simulate it."
        )
    for lane, curve in curves.items():
        if curve.problem:
            sentences.append(f"“{curve_title(scenario, lane)}” is left out: {curve.problem}")
    return " ".join(sentences)
