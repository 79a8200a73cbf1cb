"""The costs are counts of what is done."""

import numpy as np
import pytest

from guardspace.engine import load
from guardspace.engine.kernels import banded, windows
from guardspace.engine.kernels.jit import interpreted
from guardspace.engine.studies.cost import cost_of, forney_multiplications


@pytest.mark.parametrize("strategy", ["forward", "paper", "complete", "optimal", "mds"])
@pytest.mark.parametrize("example", ["welcome", "binary", "gf7"])
def test_every_system_and_every_multiplication_is_counted(example, strategy, monkeypatch):
    scenario, sizes, products = load(example), [], []

    def watch(module, name, note):
        function = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given: note(*given) or function(*given))

    reported = cost_of(scenario.decode(strategy))
    watch(banded, "dot", lambda _, left, right: products.append(len(left)))
    watch(banded, "multiply", lambda *_: products.append(1))
    watch(banded, "invert", lambda *_: products.append(1))
    watch(banded, "set_multiple", lambda _, target, source, factor: products.append(len(source)))
    watch(
        banded,
        "add_multiple",
        lambda _, target, source, factor: products.append(len(source) * bool(factor)),
    )
    solve = windows.solve_interval
    monkeypatch.setattr(
        windows, "solve_interval", lambda *given: sizes.append(found := solve(*given)) or found
    )
    with interpreted():
        scenario.decode(strategy)
    assert reported.sizes.tolist() == sorted(each[0] for each in sizes if each[0])
    assert reported.work == sum(products) > 0


def test_forneys_algorithm_takes_what_the_formula_says():
    prime, root, length, erased = 13, 2, 10, [1, 4, 5, 9]
    count = 0

    def times(a, b):
        nonlocal count
        count += 1
        return a * b % prime

    def horner(highest_first, x):
        total = highest_first[0]
        for each in highest_first[1:]:
            total = (times(total, x) + each) % prime
        return total

    generator = np.poly1d([pow(root, i, prime) for i in range(1, 6)], r=True).coeffs.astype(int)
    sent = (np.convolve(generator, [3, 1, 4, 1, 5]) % prime).tolist()
    word = [0 if i in erased else each for i, each in enumerate(sent)]
    points = [pow(root, length - 1 - i, prime) for i in erased]
    syndromes = [horner(word, pow(root, i + 1, prime)) for i in range(len(erased))]
    locator = [1]
    for point in points:
        shifted = [0, point, *(times(each, point) for each in locator[1:])]
        locator = [(a - b) % prime for a, b in zip([*locator, 0], shifted, strict=True)]
    evaluator = [
        own + sum(times(locator[i], syndromes[at - i]) for i in range(1, at + 1))
        for at, own in enumerate(syndromes)
    ]
    derivative = [i * each for i, each in enumerate(locator)][1:]  # By adding.
    for position, point in zip(erased, points, strict=True):
        above, below = (
            horner(each[::-1], pow(point, -1, prime)) for each in (evaluator, derivative)
        )
        word[position] = times(above, pow(below, -1, prime))
    assert word == sent
    assert count == forney_multiplications(length, np.array(len(erased)))
