"""Writing a scenario file that reads back whole."""

import os
import re
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
import tomli_w

from guardspace.engine.algebra.field import Field
from guardspace.engine.algebra.notation.formatting import TYPED
from guardspace.engine.channels.gilbert_elliott import UNITS
from guardspace.engine.channels.sweep import Sweep
from guardspace.engine.codes.binomial import proof_of, recognised
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.entries import entry_texts
from guardspace.engine.decoding.trials import Trial
from guardspace.engine.files.scenario_reader import FORMAT, loads
from guardspace.engine.files.text import write_document
from guardspace.engine.scenario import BLOCKS, Claim, Draw, Scenario

TOO_LARGE = (
    "Shorten the sequence, or draw its erasures from a channel, because then only the channel "
    "and the seed are saved."
)
_ROW = re.compile(r"^( +)\[\n((?: +[\"0-9].*,\n)+) +\],$", re.MULTILINE)


def _field(field: Field) -> dict[str, Any]:
    usual = field.degree == 1 and field == Field.prime(field.characteristic)
    return {"field": str(field)} | ({} if usual else {"modulus": TYPED.modulus(field)})


def _code(code: Code) -> dict[str, Any]:
    if code.punctured:
        return _code(code.punctured.mother) | {"puncture": code.punctured.sent.astype(int).tolist()}
    if code.origin == "random":
        return {"random": {"n": code.n, "k": code.k, "degree": code.degree, "seed": code.seed}}
    if code.origin == "parity_check" and proof_of(code) and (binomial := recognised(code)):
        return {"binomial": asdict(binomial)}
    if code.origin == "generator":
        return {"generator": code.encoder.entries(TYPED)}
    return {"parity_check": entry_texts(code.field, code.parity_check)}


def _channel(draw: Draw) -> dict[str, Any]:
    unit = None if draw.channel.unit == UNITS[0] else draw.channel.unit
    return given(draw.channel.chances | {"unit": unit, "length": draw.length, "seed": draw.seed})


def _sweep(sweep: Sweep) -> dict[str, Any]:
    return given(asdict(sweep) | {"independent": sweep.independent or None})


def spell_values(scenario: Scenario) -> str:
    return " ".join("*" if value is None else str(value) for value in scenario.received.tolist())


def _received(scenario: Scenario) -> dict[str, Any]:
    pattern = scenario.pattern
    draw = scenario.draw
    if scenario.codeword is not None:
        table: dict[str, Any] = {
            "values": spell_values(scenario),
            "sent": " ".join(map(str, scenario.sent.tolist())) if pattern.erased.any() else None,
            "labels": pattern.text if pattern.labels else None,
            "seed": scenario.seed,
        }
        return given(table)
    drawn = draw and np.array_equal(
        draw.pattern().filled_up(scenario.code.n).erased, pattern.erased
    )
    table = {"pattern": None if drawn and not pattern.labels else pattern.text}
    if scenario.message and scenario.message.text is None:
        table["message"] = str(scenario.message)
    elif scenario.message:
        table["text"] = scenario.message.text
    return given(table | {"seed": scenario.seed})


def given(table: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if value is not None}


def _claim(claim: Claim, scenario: Scenario) -> dict[str, Any]:
    """Settings that a claim about decoding shares with the scenario go without saying."""
    table = asdict(claim)
    table["mds"] = table.pop("block")
    if claim.block == scenario.block_code:
        del table["mds"]
    if claim.about == "recovered" and claim.window == scenario.largest:
        del table["window"]
    return given(table)


def trial_table(trial: Trial) -> dict[str, Any]:
    return {"kind": trial.kind.name.lower(), "block": trial.block, "j": trial.j}


def as_table(scenario: Scenario) -> dict[str, Any]:
    draw = scenario.draw
    matrix = scenario.toeplitz
    document = {
        "title": scenario.title or None,
        "notes": scenario.notes or None,
        "strategy": scenario.strategy,
        "window": scenario.window,
        "deadline": scenario.deadline,
        "mended": scenario.mended or None,
        "show": list(scenario.show) or None,
        "axis": None if scenario.axis == BLOCKS else scenario.axis,
        "see": [{"label": label, "example": name} for label, name in scenario.see] or None,
        "code": _field(scenario.code.field) | _code(scenario.code),
        "received": _received(scenario),
        "channel": draw and _channel(draw),
        "mds": scenario.block and asdict(scenario.block),
        "sweep": scenario.sweep and _sweep(scenario.sweep),
        "toeplitz": matrix and _field(matrix.field) | {"column": str(matrix)},
        "pinned": [
            {"name": name, "code": _field(code.field) | _code(code)}
            for name, code in scenario.pinned
        ]
        or None,
        "named_window": [
            {"label": label} | trial_table(trial) for label, trial in scenario.named_windows
        ]
        or None,
        "claim": [_claim(claim, scenario) for claim in scenario.claims] or None,
    }
    return given(document)


def as_toml(document: dict[str, Any]) -> str:
    """With each row of a matrix on one line, where tomli_w would give each entry one."""

    def on_a_line(row: re.Match[str]) -> str:
        entries = " ".join(line.strip() for line in row[2].splitlines())
        return f"{row[1]}[{entries.removesuffix(',')}],"

    return _ROW.sub(on_a_line, tomli_w.dumps(document))


def dumps(scenario: Scenario) -> str:
    return as_toml({"format": FORMAT} | as_table(scenario))


def save(scenario: Scenario, path: str | os.PathLike[str]) -> None:
    """Write a scenario to a TOML file, which `load` and the window can open.

    Args:
        scenario: The scenario to write.
        path: The file to write. An existing file is replaced, but only once writing has succeeded.

    Raises:
        GuardspaceError: If the file cannot be written, or if `load` could not read it back, for
            example because it would be larger than 64 MB.

    Example:
        >>> import tempfile
        >>> from guardspace.engine import load
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     save(load("gf13"), f"{folder}/copy.toml")
        ...     load(f"{folder}/copy.toml").code
        <(2,1,2) code over GF(13)>
    """
    write_document(Path(path), dumps(scenario), TOO_LARGE, loads)
