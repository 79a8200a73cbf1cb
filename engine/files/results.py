"""Results as rows, for CSV and JSON."""

import csv
import io
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from guardspace.engine.algebra.notation.formatting import TYPED, joined
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.entries import entry_texts
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.strategies import STRATEGIES
from guardspace.engine.studies.lanes import BEST_BLOCK
from guardspace.engine.studies.simulation import Tally


def _best_block(tally: Tally, pair: int, channel: int) -> dict[str, Any] | None:
    block = tally.plan.best_block(pair, channel)
    if block is None:
        return None
    return {
        "N": block.N,
        "K": block.K,
        **tally.estimate(pair, channel, BEST_BLOCK)._asdict(),
    }


def identity(code: Code) -> dict[str, Any]:
    """What tells this code from another of its size: the field, and H(z) or a stand-in's seed."""
    field = code.field
    if code.is_stand_in:
        name = f"random stand-in, seed {code.seed}"
    else:
        name = f"[{joined(entry_texts(field, code.parity_check), ', ', '; ')}]"
    return {
        "field": str(field),
        "modulus": TYPED.modulus(field) if field.degree > 1 else None,
        "code": name,
        "stand_in": code.is_stand_in,
    }


def points(tally: Tally) -> list[dict[str, Any]]:
    """One record for each pair and channel that has a finished run."""
    plan = tally.plan
    identities = [identity(pair.code) for pair in plan.pairs]
    records = []
    for pair, channel in np.argwhere(tally.done).tolist():
        code, block, window = plan.pairs[pair]
        burst = plan.channels[channel].mean_burst
        estimates = {name: tally.estimate(pair, channel, name) for name in STRATEGIES}
        records.append(
            {
                "n": code.n,
                "k": code.k,
                "degree": code.degree,
                "N": block.N,
                "K": block.K,
                **plan.channels[channel].chances,
                "erasure_rate": plan.channels[channel].erasure_rate,
                "symbols": plan.length(pair),
                "true_rate": plan.true_rate(pair),
                "runs": int(tally.done[pair, channel]),
                "seed": plan.seed,
                "mds_exact": plan.exact(pair, channel, strategies.RIVAL),
                "phi": {name: each.phi for name, each in estimates.items()},
                "margin": {name: each.margin for name, each in estimates.items()},
                "low": {name: each.low for name, each in estimates.items()},
                "high": {name: each.high for name, each in estimates.items()},
                "best_block": _best_block(tally, pair, channel),
                "unit": plan.channels[channel].unit,
                **identities[pair],
                "window": code.L if window is None else window,
                "deadline": plan.deadline,
                "mean_burst": burst if math.isfinite(burst) else None,
                "optimal_exact_loss": plan.optimal_loss(pair, channel),
                "mds_exact_loss": plan.block_loss(pair, channel),
            }
        )
    return records


def _row(point: dict[str, Any], strategy: str) -> dict[str, Any]:
    """Later columns come last, so that the earlier ones keep their places."""
    shared = {key: each for key, each in point.items() if key != "best_block"}
    row = {key: each[strategy] if isinstance(each, dict) else each for key, each in shared.items()}
    later = {key: row.pop(key) for key in list(row)[list(row).index("low") :]}
    return row | {"strategy": strategy} | later


def _rows(point: dict[str, Any]) -> list[dict[str, Any]]:
    rows = [_row(point, name) for name in STRATEGIES]
    if best := point["best_block"]:
        margin = max(best["phi"] - best["low"], best["high"] - best["phi"])
        rows.append(rows[-1] | best | {"margin": margin, "strategy": BEST_BLOCK})
    return rows


def as_csv(tally: Tally) -> str:
    """One row for each point and strategy, and under a deadline one for the best block."""
    rows = [row for point in points(tally) for row in _rows(point)]
    output = io.StringIO()
    writer = csv.DictWriter(output, rows[0] if rows else [])
    writer.writeheader()
    writer.writerows(rows)
    return output.getvalue()


def table_as_csv(rows: Sequence[Sequence[object]]) -> bytes:
    """With a mark, by which Excel knows UTF-8. A user's text is kept from being a formula."""

    def safe(cell: object) -> object:
        is_formula = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
        return f"'{cell}" if is_formula else cell

    output = io.StringIO()
    csv.writer(output).writerows([safe(cell) for cell in row] for row in rows)
    return output.getvalue().encode("utf-8-sig", "replace")
