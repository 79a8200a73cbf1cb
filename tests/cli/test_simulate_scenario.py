"""`guardspace simulate SCENARIO`: the user's own code, sweeps, and rows that name their code."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest

from guardspace.cli.main import main
from guardspace.engine import Channel, Code, Field, load
from guardspace.engine.studies.exact_loss import optimal_losses

OWN = """
[code]
field = "GF(8)"
modulus = "x^3 + x^2 + 1"
parity_check = [["1 + a z", "1", "z"], ["z", "a^2 + z", "1"]]
[channel]
p_ce = 0.3
p_ee = 0.5
length = 60
unit = "block"
[mds]
N = 9
K = 3
"""
SWEEP = "[sweep]\nlowest_rate = 0.1\nhighest_rate = 0.3\npoints = 3\nmean_burst = 4\nsymbols = 90\n"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("own.toml").write_text(OWN, encoding="utf-8")
    Path("swept.toml").write_text(OWN + SWEEP, encoding="utf-8")

    def run(line):
        assert main(["simulate", "--runs", "2", "--json", *line.split()]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def column(record, key):
    return [point[key] for point in record["points"]]


def test_the_scenario_gives_the_code_the_block_code_and_the_channel(run):
    (point,) = run("own.toml --runs 40 --symbols 300")["points"]
    settings = [point[key] for key in ("N", "K", "p_ce", "p_ee", "unit", "stand_in")]
    assert settings == [9, 3, 0.3, 0.5, "block", False]
    code = load("own.toml").code
    named = Code.from_parity_check(Field.parse(point["field"], point["modulus"]), point["code"])
    assert named.field == code.field
    assert np.array_equal(named.parity_check, code.parity_check)
    (loss,) = optimal_losses(code, [Channel(0.3, 0.5, unit="block")], 300)
    assert point["optimal_exact_loss"] == loss
    assert point["low"]["optimal"] < 1 - loss < point["high"]["optimal"]
    assert point["mds_exact_loss"] == pytest.approx(1 - point["mds_exact"])


def test_flags_override_the_scenario(run):
    (point,) = run("swept.toml --block 6,2 --channel 0.1,0.2 --code 2,1,13 --seed 4")["points"]
    settings = [point[key] for key in ("N", "p_ce", "degree", "code", "stand_in")]
    assert settings == [6, 0.1, 13, "random stand-in, seed 4", True]
    assert point["optimal_exact_loss"] is None


def test_a_deadline_leaves_no_exact_loss(run):
    (point,) = run("own.toml --deadline 3 --symbols 30")["points"]
    assert [point[key] for key in ("optimal_exact_loss", "mds_exact_loss")] == [None, None]


@pytest.mark.parametrize(
    ("line", "rates", "bursts"),
    [
        ("swept.toml", [0.1, 0.2, 0.3], [4] * 3),
        ("swept.toml --sweep 20%,0.4", [0.2, 0.3, 0.4], [4] * 3),
        ("swept.toml --mean-burst independent", [0.1, 0.2, 0.3], [1 / 0.9, 1 / 0.8, 1 / 0.7]),
        ("own.toml --symbols 90 --sweep 5%,25%,2", [0.05, 0.25], [2, 2]),
        ("--code 3,2,13 --symbols 90 --sweep 5%,25%,2 --mean-burst 3", [0.05, 0.25], [3, 3]),
    ],
)
def test_a_sweep_varies_the_erasure_rate(run, line, rates, bursts):
    record = run(line)
    assert column(record, "erasure_rate") == pytest.approx(rates)
    assert column(record, "mean_burst") == pytest.approx(bursts)
    assert set(column(record, "symbols")) == {90}


def test_the_rows_of_two_codes_differ_and_the_released_columns_keep_their_places(run):
    rows = []
    for example in ("gf7", "gf13"):
        run(f"{example} --symbols 40 --csv out.csv")
        rows.append(next(csv.DictReader(Path("out.csv").read_text(encoding="utf-8").splitlines())))
    assert [row["field"] for row in rows] == ["GF(7)", "GF(13)"]
    assert rows[0]["code"] != rows[1]["code"]
    assert list(rows[0])[14:21] == ["mds_exact", "phi", "margin", "strategy", "low", "high", "unit"]


def test_a_stand_in_for_a_proven_code_is_announced(run):
    record = run("iv.1-proven --symbols 100 --channel 0.1,0.2")
    assert column(record, "stand_in") == [True]
    assert any("instead of the scenario's code" in each for each in record["remarks"])


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "give a scenario"),
        ("gf13 --sweep 5%", "--sweep: “5%” does not describe a sweep. Give the lowest"),
        ("gf13 --sweep 5,40", "write 5%"),
        ("gf13 --sweep 40%,5%", "is above the highest"),
        ("gf13 --sweep 5%,90% --mean-burst 2", "cannot erase a larger fraction"),
        ("gf13 --mean-burst 0.5", "--mean-burst: this must be a number"),
        ("gf13 --sweep --channel 0.1,0.2", "leave --channel out"),
    ],
)
def test_bad_input_is_explained(line, words, capsys):
    assert main(["simulate", *line.split()]) == 2
    assert words in capsys.readouterr().err
