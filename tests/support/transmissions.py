"""Small transmissions over prime fields, worked out with plain integers, for tests of pictures."""

import functools
import json
from dataclasses import dataclass

import numpy as np

from guardspace.engine import Code
from support import oracles
from support.painted import Columns, figure, output_of


def _written(rows):
    """Rows of polynomials, each given by its coefficients from the constant term up."""
    return [
        [" + ".join(f"{c}z^{power}" for power, c in enumerate(entry) if c) or "0" for entry in row]
        for row in rows
    ]


@dataclass(frozen=True, eq=False)
class Transmission:
    p: int
    generator: list  # a row for each input, and in it a polynomial for each output
    parity_check: list  # a row for each check
    message: list  # a row for each time, without the tail
    pattern: str  # v for each symbol that arrives, and * for each that is erased

    @property
    def n(self):
        return len(self.generator[0])

    @functools.cached_property
    def code(self):
        return Code.from_parity_check(f"GF({self.p})", _written(self.parity_check))

    @functools.cached_property
    def erased(self):
        return np.array([each == "*" for each in self.pattern.replace(" ", "")])

    def encode(self, message):
        """v(z) = u(z)·G(z), block after block."""
        outputs = sum(
            np.array([np.convolve(u, entry) for entry in row])
            for u, row in zip(np.transpose(message), self.generator, strict=True)
        )
        return (outputs.T.ravel() % self.p).tolist()

    @functools.cached_property
    def sent(self):
        return self.encode(self.message)

    def check(self, time, row=0):
        """The coefficient by which one parity check multiplies each symbol, by its position."""
        return {
            (time - lag) * self.n + output: coefficient
            for output, entry in enumerate(self.parity_check[row])
            for lag, coefficient in enumerate(entry)
        }

    def _file(self, top, matrix, received):
        return (
            f'format = 1\n{top}\n[code]\nfield = "GF({self.p})"\n{matrix}\n[received]\n{received}\n'
        )

    def by_checks(self, top=""):
        """A scenario file that gives H(z) and the codeword. `top` holds further keys."""
        sent = list(map(str, self.sent))
        received = f'values = "{" ".join(np.where(self.erased, "*", sent))}"'
        matrix = f"parity_check = {json.dumps(_written(self.parity_check))}"
        return self._file(top, matrix, f'{received}\nsent = "{" ".join(sent)}"')

    def by_encoder(self, top="", pattern=None):
        """A scenario file that gives G(z) and the message."""
        message = f'message = "{" ".join(map(str, np.ravel(self.message)))}"'
        matrix = f"generator = {json.dumps(_written(self.generator))}"
        return self._file(top, matrix, f'{message}\npattern = "{pattern or self.pattern}"')

    @functools.cached_property
    def steps(self):
        """The decoder chooses the windows, but the oracle says what each of them recovers.

        Each has its kind, its blocks and its j, and the sets `unknown` (before it) and `found`.
        """
        steps = json.loads(output_of("decode", self.by_checks(), "--json"))["steps"]
        left = self.erased.copy()
        for step in steps:
            step["unknown"], step["found"] = set(np.flatnonzero(left).tolist()), set()
            if step["outcome"] == "solved":
                step["found"] = oracles.determined(self.code, left, *step["blocks"])
                left[list(step["found"])] = False
        return steps

    def symbols_of(self, step):
        """Those of a step's window, with its guard space."""
        return range(step["blocks"][0] * self.n, step["blocks"][1] * self.n)

    def states_after(self, done):
        """For each symbol: received, erased, lost, or the kind of window that recovered it."""
        states = ["erased" if each else "received" for each in self.erased]
        for step in self.steps[:done]:
            for position in step["found"]:
                states[position] = step["kind"]
            if step["kind"] == "give_up":
                for position in step["unknown"].intersection(self.symbols_of(step)):
                    states[position] = "lost"
        return states

    def figure(self, name, step=None, scenario=None):
        """A figure that shows every symbol in a cell, and the columns of those cells."""
        painted = figure(scenario or self.by_checks(), name, step)
        return painted, Columns.of(painted, len(self.sent), self.n)


# A complete-MDP code. Its decoding goes forward, turns round, restarts, and gives up one burst.
EVERY_MOVE = Transmission(
    13,
    [[[2, 12, 1], [11, 12, 12]]],
    [[[2, 1, 1], [2, 12, 1]]],
    [[each] for each in (3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3, 2, 3, 8, 4)],
    "vv v* ** *v vv ** ** vv *v *v vv ** ** vv ** vv vv vv ** ** ** vv",
)
# Each block has two checks, and G(z) is the cross product of the rows of H(z).
TWO_CHECKS = Transmission(
    7,
    [[[4, 0, 1], [1, 2, 4], [5, 5, 2]]],
    [[[1, 2], [3, 1], [0, 4]], [[2, 5], [4, 0], [6, 1]]],
    [[each] for each in (2, 6, 1, 5, 3)],
    "vvv vvv *** *vv vvv v*v vvv",
)
TWO_INPUTS = Transmission(
    5,
    [[[1, 2], [0, 1], [3, 0]], [[0, 1], [1, 0], [2, 4]]],
    [[[2, 2, 4], [3, 0, 2], [1, 2, 4]]],
    [[1, 2], [3, 4], [0, 2], [4, 1], [2, 3]],
    "vvv vvv v*v vvv vvv vvv",
)
# The four-state code of the textbooks. Its second burst of erasures covers a codeword.
BINARY = Transmission(
    2,
    [[[1, 1, 1], [1, 0, 1]]],
    [[[1, 0, 1], [1, 1, 1]]],
    [[each] for each in (1, 0, 1, 1, 0, 0, 1, 1, 1, 0)],
    "vv ** *v vv vv vv ** *v ** vv vv vv",
)
