"""A long strip looks as erased as it is, by the count of its painted pixels."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from guardspace.engine import load
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.decoding.steps import State
from guardspace.engine.scenario import Scenario
from guardspace.gui.strip.index import TraceIndex
from guardspace.gui.strip.runs import Axis, FixedRow, Pyramid
from guardspace.gui.strip.symbols import paint_runs
from guardspace.gui.theme import Theme

WIDTH = 900


def pixels_of(image):
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    return np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), -1).copy()


def painted(row, length, height=40, *done):
    image = QImage(WIDTH, height, QImage.Format.Format_RGB32)
    image.fill(0)
    with QPainter(image) as painter:
        runs = row.runs(Axis(0, length, 0, WIDTH), *done)
        paint_runs(painter, Theme(), QRectF(image.rect()), runs, marks=False)
    return pixels_of(image)


def having(pixels, role):
    return pixels == Theme().colour(role).rgb()


@pytest.mark.parametrize("height", [8, 40])
@pytest.mark.parametrize("length", [1000, 1700, 3000, 50_000, 1_000_000])
@pytest.mark.parametrize("rate", [0.15, 0.4, 0.8])
def test_the_erased_part_of_the_pixels_is_that_of_the_symbols(qapp, rate, length, height):
    erased = np.random.default_rng(1).random(length) < rate
    pixels = painted(FixedRow(erased * np.uint8(State.ERASED)), length, height)
    assert having(pixels, "erased").mean() == pytest.approx(erased.mean(), abs=0.06)


@pytest.mark.parametrize("length", [1000, 1700, 3000, 1_000_003])
@pytest.mark.parametrize("others", [0, 0.4, 1])
def test_one_loss_shows_in_its_place_whatever_was_recovered_around_it(qapp, length, others):
    random = np.random.default_rng(2)
    recovered = (random.random(length) < others) * np.uint8(State.FORWARD)
    for position in (0, *random.integers(length, size=5), length - 1):
        states = recovered.copy()
        states[position] = State.LOST
        _, xs = np.nonzero(having(painted(FixedRow(states), length), "lost"))
        assert 40 <= len(xs) <= 100
        assert abs(xs - position / length * WIDTH).max() < 8


def test_each_state_has_its_part_of_the_pixels_at_any_step(qapp):
    erased = np.random.default_rng(3).random(30_000) < 0.35
    trace = replace(load("gf13"), pattern=Pattern(erased), codeword=None, message=None).decode()
    for done in (0, len(trace.steps) // 2, len(trace.steps)):
        pixels = painted(TraceIndex(trace), len(trace), 100, done)
        for state in State:
            expected = (trace.states(done) == state).mean()
            assert having(pixels, state.name.lower()).mean() == pytest.approx(expected, abs=0.025)


@pytest.mark.parametrize("length", [1, 2, 5, 64, 1023, 4099])
def test_a_pyramid_loses_no_entry(length):
    for position in {0, length // 2, length - 1}:
        values = (np.arange(length) == position).astype(int)
        assert Pyramid(values).maxima(np.array([0, length])).tolist() == [1]


def test_the_cells_the_overview_and_the_lanes_of_the_bursty_channel_look_as_erased_as_it_is(launch):
    user = launch(scenario := load("channel"))
    user.panel("checks")
    user.press("Home", "L", "F")
    pixels, rows = pixels_of(user.strip.viewport().grab().toImage()), user.strip.rows
    lanes = user.strip.frame.layers["lanes"].areas(rows)
    for area, role in (
        (rows["cells"], "erased"),
        (rows["overview"], "erased"),
        (lanes["optimal"], "whole"),
    ):
        part = pixels[int(area.top()) : int(area.bottom()), 200:-200]
        coloured, plain = having(part, role).sum(), having(part, "received").sum()
        assert coloured / (coloured + plain) == pytest.approx(
            scenario.pattern.erased.mean(), abs=0.06
        )


def test_a_long_message_looks_as_unknown_as_it_is(launch):
    erased = np.random.default_rng(4).random(8000) < 0.4
    user = launch(Scenario(load("gf13").code, Pattern(erased)))
    user.panel("checks")
    user.press("Home", "U", "F")
    area = user.strip.rows["message"]
    pixels = pixels_of(user.strip.viewport().grab().toImage())
    part = pixels[int(area.top()) : int(area.bottom()), 200:-200]
    coloured, plain = having(part, "erased").sum(), having(part, "received").sum()
    unknown = 1 - user.session.trace.inputs_after(0)[1].mean()
    assert coloured / (coloured + plain) == pytest.approx(unknown, abs=0.04)
    assert unknown > 0.1
