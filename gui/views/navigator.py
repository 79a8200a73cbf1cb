"""What a panel may ask of the window around it."""

from typing import Protocol

from guardspace.engine.scenario import Scenario


class Navigator(Protocol):
    def open_example(self, name: str, view: str = "") -> None:
        """On this view, or else on its own."""

    def open_new(self, scenario: Scenario) -> None:
        """Open a scenario that the program made, as a document of its own."""

    def ask_for_trace(self) -> None: ...

    def start_tour(self) -> None: ...

    def show_view(self, view: str, selection: object = None) -> None:
        """Bring a view to the front, and have its panel select something."""

    def explain_loss(self, position: int | None = None) -> None:
        """Say why this symbol was lost, or else the nearest one that was."""
