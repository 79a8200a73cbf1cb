"""The paper's Recovering Algorithm, with the three corrections that docs/paper.md lists."""

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.theorems.recovering_algorithm import recovering_algorithm

STRATEGY = Strategy(
    name="paper",
    title="The paper's algorithm",
    description=(
        "The Recovering Algorithm of the paper. It tries the largest window first. When it is "
        "stuck going forward, it goes backward once from a later guard space, and then moves on."
    ),
    rule=(
        "Go forward from a guard space. Try the largest window first and then smaller windows, "
        "until a window works. A window works if it has at least as many checks as erasures and "
        "also determines a symbol. If no window works, find the last erasure in the largest "
        "window. Find the first guard space after that erasure. From this guard space, solve one "
        "backward window. Again, try the largest window first. Give up the erasures that remain "
        "before this guard space, and then continue forward."
    ),
    why_given_up=(
        "could not be recovered, and the paper's algorithm does not try again. So the decoder "
        "gives up"
    ),
    colour="sky",
    marker="s",
    run=recovering_algorithm,
    moves=(Kind.FORWARD, Kind.BACKWARD, Kind.GIVE_UP),
    most_steps_per_erasure=4,  # stuck, turned round, stuck again, and given up
    largest_first=True,
)
