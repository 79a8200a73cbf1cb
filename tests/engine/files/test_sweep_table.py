"""The table [sweep] of a scenario, and the channels that it stands for."""

from dataclasses import replace

import pytest

from guardspace.engine import GuardspaceError, load
from guardspace.engine.channels.sweep import Sweep
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.scenario_writer import dumps


def with_table(text, example="gf13"):
    return loads(f"{dumps(load(example))}\n[sweep]\n{text}\n")


@pytest.mark.parametrize(
    "sweep",
    [None, Sweep(), Sweep(0.02, 0.4, 2.5, False, 5, 600, 7, 90, 0), Sweep(independent=True)],
)
def test_a_sweep_is_saved_whole(sweep):
    assert loads(dumps(replace(load("gf13"), sweep=sweep))).sweep == sweep


def test_every_channel_has_its_rate_and_the_one_burst_length():
    scenario = with_table(
        'Lowest-Rate = "10 %"\nhighest_rate = 0.4\nmean_burst = "2,5"\npoints = 4'
    )
    channels = scenario.swept_channels()
    assert [each.erasure_rate for each in channels] == pytest.approx([0.1, 0.2, 0.3, 0.4])
    assert [each.mean_burst for each in channels] == pytest.approx([2.5] * 4)


def test_independent_erasures_do_not_depend_on_the_symbol_before():
    assert all(each.p_ce == each.p_ee for each in with_table("independent = true").swept_channels())


def test_what_is_left_out_follows_the_scenario_and_never_bends_the_burst_length():
    scenario = with_table("highest_rate = 0.9", "channel")
    burst = scenario.draw.channel.mean_burst
    assert [each.mean_burst for each in scenario.swept_channels()] == pytest.approx(
        [burst] * 10, abs=0.005
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("highest_rate = 40", r"\[sweep\] highest_rate.*write 40%"),
        ("lowest_rate = 0", r"\[sweep\].*lowest erasure rate must be from 0.01%"),
        ("lowest_rate = 0.3\nhighest_rate = 0.2", "30%, is above the highest, 20%"),
        ("mean_burst = 1\nhighest_rate = 0.6", "mean length 1 cannot erase a larger fraction"),
        ("mean_burst = 2\nindependent = true", "leave mean_burst out"),
        ("mean_burst = nan", r"\[sweep\] mean_burst"),
        ("points = 1", r"\[sweep\] points.*from 2 to 50"),
        ("run = 3", "Did you mean runs"),
    ],
)
def test_a_wrong_sweep_is_refused_with_its_place(text, said):
    with pytest.raises(GuardspaceError, match=said):
        with_table(text)
