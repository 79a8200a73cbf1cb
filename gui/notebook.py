"""A decoding in a Jupyter notebook, to be stepped through. `show` is a public name."""

import base64
import html

from guardspace.engine.decoding.trace import Trace
from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.gui import system_libraries
from guardspace.gui.state.moment import STYLES

_HIDDEN_IF_TRUSTED = "<style>iframe + .guardspace-still {display: none}</style>"
_ADVICE = "To step through the decoding, run this cell again, or mark the notebook as trusted."


class Page:
    """A notebook that is not trusted drops frames and styles, which leaves the still picture."""

    def __init__(self, text: str, height: int, still: bytes, sentence: str) -> None:
        self._text = text
        self._height = height
        self._still = still
        self._sentence = sentence

    def _repr_html_(self) -> str:
        style = f"width:100%;height:{self._height}px;border:0"
        page, picture = html.escape(self._text), base64.b64encode(self._still).decode()
        return (
            f'{_HIDDEN_IF_TRUSTED}<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}">'
            f'</iframe><div class="guardspace-still"><img src="data:image/png;base64,{picture}" '
            f'alt="The strip after decoding" width="1000"><p>{html.escape(self._sentence)}</p>'
            f"<p><i>{_ADVICE}</i></p></div>"
        )

    def _repr_png_(self) -> bytes:
        """For what shows no HTML at all, such as a notebook turned into a PDF."""
        return self._still


def show(
    decoding: Trace | Scenario, *, theme: str = "light", height: int = 680, elements: str = "powers"
) -> Page:
    """Show a decoding in a Jupyter notebook, one step at a time.

    Each step has its strip of symbols, its sentence and its arithmetic. The drawing uses Qt, but
    needs no display.

    Args:
        decoding: A `Trace`, or a `Scenario`, which is then decoded with its own strategy.
        theme: "light" or "dark".
        height: The height of the frame in the notebook, in pixels.
        elements: How to write the elements of an extension field: "powers", "polynomials" or
            "integers".

    Returns:
        A page, which the notebook displays if it is the last line of a cell. A notebook that is not
        trusted shows a still picture of the last step instead.

    Raises:
        GuardspaceError: If `theme` or `elements` is unknown, or a system library that Qt needs is
            missing.

    Example:
        >>> from guardspace.engine import load
        >>> from guardspace.gui.notebook import show
        >>> page = show(load("opening").decode("forward"), theme="dark")
    """
    system_libraries.require(on_screen=False)
    from guardspace.gui.export import formats, headless, slides, web_page
    from guardspace.gui.theme import Theme

    if theme not in ("light", "dark"):
        raise GuardspaceError(f"theme must be light or dark, not {quoted(theme)}.")
    if elements not in STYLES:
        raise GuardspaceError(
            f"elements must be one of {', '.join(STYLES)}, not {quoted(elements)}."
        )
    headless.start_qt()
    deck = slides.deck_of(decoding, Theme(theme), STYLES[elements], Progress())
    last = deck.parts[0].slides[-1]
    steps = web_page.as_web_page(deck)
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return Page(end.value.decode(), int(height), formats.as_png(last.main), last.sentence)
