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
    """The products of Leibniz's formula for this matrix, without those that have a factor 0.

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
            "Choose one entry from each row, all in different columns, and multiply them. To get "
            "the determinant, add or subtract the products of all such choices. Products with a "
            f"factor 0 are left out. All arithmetic is {scribe.setting}.",
            table=Table(entries),
        )
    ]
    total = 0
    for product in products_of(square):
        value = product.value(field)
        total = int(field.add(total, value))
        sign = (
            "an odd number of exchanges, so this product is subtracted"
            if product.is_odd
            else "an even number of exchanges, so this product is added"
        )
        beats.append(
            Beat(
                said(f"{product.spelled(scribe)} {scribe.equals} {scribe.element(value)}"),
                "From top to bottom, the entries lie in columns "
                f"{listed(each + 1 for each in product.columns)}. Sorting these numbers takes "
                f"{sign}. The total so far is {scribe.element(total)}.",
                table=Table(entries, set(enumerate(product.columns))),
            )
        )
    meaning = (
        "not zero, so its columns are linearly independent"
        if total
        else "zero, so its columns are linearly dependent"
    )
    last = said(f"total {scribe.equals} ", scribe.element(total))
    return [*beats, Beat(last, f"The minor is {meaning}.", table=Table(entries))]
