"""What a strategy is. The strategies themselves are in `strategies/`, one a file."""

from collections.abc import Callable
from dataclasses import dataclass

from guardspace.engine.algebra.band import Band
from guardspace.engine.arrays import Ints
from guardspace.engine.decoding.schemes import Convolutional, Scheme
from guardspace.engine.decoding.steps import Kind
from guardspace.engine.kernels.state import Decoder


def one_window(band: Band, largest: int, erasures_per_block: Ints) -> int:
    return band.memory + largest + 1


@dataclass(frozen=True, kw_only=True)
class Strategy:
    """A way of decoding: its kernel, its kinds of step, and the words that describe it."""

    name: str  # in files and on the command line
    title: str  # in the window
    description: str  # for a menu
    rule: str  # how a student can follow this decoder by hand
    why_given_up: str = ""  # the words between "The erasures in blocks 3–5" and "4 symbols"
    colour: str  # its role in the theme, and
    marker: str  # its pyqtgraph symbol, for plots

    run: Callable[[Decoder], None]  # its kernel
    moves: tuple[Kind, ...]  # the kinds of step that it takes, apart from turning round
    most_steps_per_erasure: int  # room is made for so many
    reach: Callable[[Band, int, Ints], int] = one_window  # the most blocks of unknowns at once
    scheme: type[Scheme] = Convolutional

    largest_first: bool = False  # the order in which it tries the sizes of a window
    is_optimal: bool = False  # whether it recovers all that its code determines

    @property
    def gains_from_larger_windows(self) -> bool:
        """Whether raising J can only add to what it recovers."""
        return self.reach is one_window and not self.largest_first
