"""Convolutional codes over the erasure channel. These names are the public interface.

Make a `Code` over a `Field`, encode a message with `Code.encode`, and `erase` some symbols, perhaps
those that a `Channel` chooses. Then `decode` returns a `Trace`, which says what was recovered and
how. `classify` checks whether a code is MDP. `load` and `save` read and write a `Scenario`. Bad
input raises `GuardspaceError`.

Each of these names has its own help. The examples there assume `from guardspace.engine import *`.

Attributes:
    STRATEGIES: The names of the decoders, as `decode` takes them. "forward" solves windows from
        left to right. "paper" is the paper's Recovering Algorithm, corrected. "bidirectional" also
        solves windows backward. "complete" also restarts where there is no guard space. "optimal"
        recovers every symbol that the received symbols determine uniquely. "mds" decodes an MDS
        block code on the same erasures, for comparison.

Example:
    >>> code = Code.from_parity_check("GF(13)", [["2 + z + z^2", "2 + 12z + z^2"]])
    >>> sent = code.encode([3, 1, 4, 1, 5, 9])
    >>> decode(code, erase(sent, "4v 3*")).message.tolist()
    [3, 1, 4, 1, 5, 9]
"""

from guardspace.engine.algebra.field import Field
from guardspace.engine.channels.gilbert_elliott import Channel
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.verdicts import classify
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.decoder import decode, erase
from guardspace.engine.decoding.strategies import STRATEGIES
from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.files.library import load
from guardspace.engine.files.scenario_writer import save
from guardspace.engine.scenario import Scenario

__all__ = [
    "STRATEGIES",
    "BlockCode",
    "Channel",
    "Code",
    "Field",
    "GuardspaceError",
    "Scenario",
    "Trace",
    "classify",
    "decode",
    "erase",
    "load",
    "save",
]
