"""The Recovering Algorithm, as printed and mended."""

from guardspace.engine.decoding.steps import Kind
from guardspace.engine.decoding.strategy import Strategy
from guardspace.engine.theorems.recovering_algorithm import recovering_algorithm

STRATEGY = Strategy(
    name="paper",
    title="The paper's algorithm",
    description="The paper's Recovering Algorithm: largest window first, one step back when stuck.",
    rule=(
        "The decoder tries forward, largest window first; when stuck, backward once; then it "
        "gives up."
    ),
    why_given_up="get no second try from the printed algorithm, which moves on and leaves",
    colour="sky",
    marker="s",
    run=recovering_algorithm,
    moves=(Kind.FORWARD, Kind.BACKWARD, Kind.GIVE_UP),
    most_steps_per_erasure=4,  # stuck, turned round, stuck again, and given up
    largest_first=True,
)
