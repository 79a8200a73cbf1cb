"""The controls for a scenario's sweep. Each change edits the scenario, and can be undone."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QDoubleSpinBox, QSpinBox, QWidget

from guardspace.engine.channels.sweep import (
    GREATEST_RATE,
    LEAST_RATE,
    LONGEST_BURST,
    SWEEP_COUNTS,
    USUAL_BURST,
    Sweep,
    greatest_rate,
)
from guardspace.engine.errors import GuardspaceError
from guardspace.gui.state.session import Session
from guardspace.gui.widgets import controls

_COUNTS = {
    "points": "How many erasure rates are sampled",
    "symbols": "The number of symbols in a sequence",
    "losses": "A point is finished when this many sequences have lost a symbol",
    "runs": "The largest number of sequences that are sampled for one point",
    "seed": "The seed of the simulation",
    "decades": "How many powers of ten the logarithmic axis may go down",
}


def _group(*items: controls.Item) -> QWidget:
    return controls.boxed(controls.row(*items))


class SweepControls:
    """`bursts` is always in sight. The other groups are options."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.mean_burst = controls.decimal(
            "The mean length of a burst, which is the same at every erasure rate",
            USUAL_BURST,
            lambda: self._edit(mean_burst=self.mean_burst.value()),
            (1, LONGEST_BURST),
            places=2,
        )
        self.mean_burst.setSingleStep(0.25)
        self.independent = controls.switch(
            "No memory",
            lambda: self._edit(independent=self.independent.isChecked(), mean_burst=None),
            "Erase each symbol independently of the others",
        )
        self.rates = {
            f"{end}_rate": controls.decimal(
                f"The {end} erasure rate, in percent",
                1,
                partial(self._take_rate, f"{end}_rate"),
                (100 * LEAST_RATE, 100 * GREATEST_RATE),
                places=2,
            )
            for end in ("lowest", "highest")
        }
        for box in self.rates.values():
            box.setSingleStep(1)
        self.counts = counts = {
            name: controls.spin(
                tip, *SWEEP_COUNTS[name], getattr(Sweep, name), partial(self._take_count, name)
            )
            for name, tip in _COUNTS.items()
        }
        lowest, highest = self.rates.values()
        self.bursts = _group("Mean burst", self.mean_burst, self.independent)
        self.of_sequences = [_group("Symbols", counts["symbols"]), _group("Seed", counts["seed"])]
        self.of_sweep = [
            _group("Erased: from", lowest, "to", highest, "%"),
            _group("Points", counts["points"]),
            _group(
                "Sample until", counts["losses"], "of at most", counts["runs"], "sequences fail"
            ),
            _group("Powers of ten on the axis", counts["decades"]),
        ]

    def refresh(self) -> None:
        sweep = self._session.scenario.settled_sweep
        self.independent.setChecked(sweep.independent)
        self.mean_burst.setEnabled(not sweep.independent)
        values: dict[QSpinBox | QDoubleSpinBox, float] = {
            self.mean_burst: sweep.mean_burst or self.mean_burst.value(),
            **{box: 100 * getattr(sweep, name) for name, box in self.rates.items()},
            **{box: getattr(sweep, name) for name, box in self.counts.items()},
        }
        for box, value in values.items():
            if abs(box.value() - value) > 1e-9:  # Or else what is being typed would be replaced.
                controls.set_quietly(box, value)

    def _take_rate(self, name: str) -> None:
        self._edit(**{name: round(self.rates[name].value() / 100, 6)})

    def _take_count(self, name: str) -> None:
        self._edit(**{name: self.counts[name].value()})

    def _edit(self, **changes: Any) -> None:
        session = self._session
        sweep, control = session.scenario.sweep or Sweep(), next(iter(changes))
        if burst := changes.get("mean_burst"):  # Shorter bursts cannot erase as much.
            for name in self.rates:
                changes[name] = (rate := getattr(sweep, name)) and min(rate, greatest_rate(burst))
        try:
            edited = replace(session.scenario, sweep=replace(sweep, **changes))
            if control in self.rates:  # Refuse a rate that the scenario's own bursts cannot reach.
                Sweep(mean_burst=session.scenario.settled_sweep.mean_burst, **changes)
        except GuardspaceError as error:
            session.failed.emit(str(error))
        else:
            session.edit("change the sweep", edited, session.cursor.done, ("sweep", control))
        self.refresh()
