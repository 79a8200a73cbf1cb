"""A small determinant by Leibniz's formula, one product at a time."""

import functools
from itertools import combinations, permutations
from typing import NamedTuple

from guardspace.engine.algebra.field import Field
from guardspace.engine.arrays import Elements
from guardspace.engine.teaching.workings.arguments import Beat, Table, said
from guardspace.engine.teaching.workings.sums import Scribe
from guardspace.engine.wording import listed

MOST_ROWS = 5


class Product(NamedTuple):
    columns: tuple[int, ...]  # the one taken from each row
    factors: list[int]

    @property
    def is_odd(self) -> bool:
        """Whether it takes an odd number of exchanges to put its columns in order."""
        return sum(a > b for a, b in combinations(self.columns, 2)) % 2 == 1

    def spelled(self, scribe: Scribe) -> str:
        return f"{'−' if self.is_odd else '+'} {'·'.join(map(scribe.factor, self.factors))}"

    def value(self, field: Field) -> int:
        product = functools.reduce(field.multiply, self.factors, field.array(1))
        return int(field.negate(product) if self.is_odd else product)


def products_of(square: Elements) -> list[Product]:
    """Those that hold no zero.

    >>> import numpy as np
    >>> [(each.factors, each.is_odd) for each in products_of(np.array([[2, 3], [5, 7]]))]
    [([2, 7], False), ([3, 5], True)]
    """
    rows = range(len(square))
    products = (Product(order, square[rows, order].tolist()) for order in permutations(rows))
    return [each for each in products if all(each.factors)]


def determinant_worked(square: Elements, scribe: Scribe) -> list[Beat]:
    field, entries = scribe.field, [list(map(scribe.element, row)) for row in square.tolist()]
    beats = [
        Beat(
            said("det ="),
            "Take one entry from each row and each column, in every way, and multiply them. "
            f"Products that hold a zero are left out. All arithmetic is {scribe.setting}.",
            table=Table(entries),
        )
    ]
    total = 0
    for product in products_of(square):
        value = product.value(field)
        total = int(field.add(total, value))
        sign = (
            "an odd number of exchanges from their order, so it is subtracted"
            if product.is_odd
            else "an even number of exchanges from their order, so it is added"
        )
        beats.append(
            Beat(
                said(f"{product.spelled(scribe)} {scribe.equals} {scribe.element(value)}"),
                f"Columns {listed(each + 1 for each in product.columns)} are {sign}. So far: "
                f"{scribe.element(total)}.",
                table=Table(entries, set(enumerate(product.columns))),
            )
        )
    meaning = (
        "not zero, so the columns are independent"
        if total
        else "zero, so the columns are dependent"
    )
    last = said(f"together {scribe.equals} ", scribe.element(total))
    return [*beats, Beat(last, f"The minor is {meaning}.", table=Table(entries))]
