"""A decoding in a Jupyter notebook, to be stepped through. `show` is a public name."""

import html

from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.gui import system_libraries
from guardspace.gui.moment import STYLES


class Page:
    def __init__(self, text: str, height: int) -> None:
        self._text = text
        self._height = height

    def _repr_html_(self) -> str:
        style = f"width:100%;height:{self._height}px;border:0"
        page = html.escape(self._text)
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'


def show(
    decoding: Trace | Scenario, *, theme: str = "light", height: int = 680, elements: str = "powers"
) -> Page:
    """As the last line of a cell, it shows each step's strip, sentence and working."""
    system_libraries.require(on_screen=False)
    from guardspace.gui.export import headless, slides, web_page
    from guardspace.gui.theme import Theme

    if theme not in ("light", "dark"):
        raise GuardspaceError(f"the theme is light or dark, not {quoted(theme)}.")
    if elements not in STYLES:
        raise GuardspaceError(f"the elements are {', '.join(STYLES)}, not {quoted(elements)}.")
    headless.start_qt()
    deck = slides.deck_of(decoding, Theme(theme), STYLES[elements], Progress())
    steps = web_page.as_web_page(deck)
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return Page(end.value.decode(), int(height))
