"""A stop's question as slides: one for the question, and as many as its solution needs."""

import html
from string import ascii_uppercase

from guardspace.engine.progress import Progress
from guardspace.engine.teaching.prose import as_html, as_plain
from guardspace.engine.teaching.questions.attempt import Attempt
from guardspace.engine.teaching.questions.posed import Posed
from guardspace.engine.teaching.worksheets.as_html import as_markup
from guardspace.gui.drawing.formulas import PaintedBraces
from guardspace.gui.drawing.prose import typeset
from guardspace.gui.export import figures
from guardspace.gui.export.deck import Slide
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import stacks
from guardspace.gui.strip.frames import Frames
from guardspace.gui.theme import Theme

_TEXT = 18
_HEIGHT = 640  # that a slide has for the strip and the words under it


def _authors(text: str, theme: Theme) -> str:
    """A paragraph of the author's own words, with its mathematics set."""
    braces = PaintedBraces(theme.font(_TEXT), theme.colour("ink"), sharpness=4)
    return f'<p style="margin:3px 0">{as_html(text, braces=braces)}</p>' if text else ""


def _paragraphs(attempt: Attempt, theme: Theme) -> list[str]:
    """What stands under the sentence: what is given and the options, or else the solution."""
    posed, ink = attempt.posed, theme.colour("muted").name()
    if attempt.is_over:
        worked = (as_markup([part], ink) for part in attempt.solution)
        return [_authors(posed.question.explanation, theme), *worked]
    options = (f"{a}. {each}" for a, each in zip(ascii_uppercase, posed.options, strict=False))
    tables = posed.tables if posed.code.field.degree > 1 else ()
    about = f'<p style="margin:3px 0">{html.escape(posed.heading)}</p>'
    return [
        "".join([*(_authors(each, theme) for each in options), about])
        + as_markup([*posed.given, *tables], ink)
    ]


def _pages(paragraphs: list[str], theme: Theme, width: int, room: float) -> list[str]:
    """The first page has this much room under the strip, and the others have no strip.

    If the paragraphs do not all fit under the strip, only the first of them stays there.
    """

    def fits(markup: str, height: float) -> bool:
        return typeset(markup, theme.font(_TEXT), width).size().height() <= height

    first, *others = paragraphs
    if not others or fits("".join(paragraphs), room):
        return ["".join(paragraphs)]
    pages = [first, ""]
    for paragraph in others:
        if pages[-1] and not fits(pages[-1] + paragraph, _HEIGHT):
            pages.append("")
        pages[-1] += paragraph
    return pages


def _sentence(attempt: Attempt) -> str:
    posed, verdict = attempt.posed, attempt.verdict
    if verdict is None:
        return as_plain(posed.prompt)
    option = attempt.answer.option
    chosen = "" if option is None else f" {ascii_uppercase[option]}: {posed.options[option]}"
    return as_plain(f"Answer{chosen.removesuffix('.')}. {verdict.reason}")


def question_slides(
    posed: Posed, like: Moment, theme: Theme, width: int, progress: Progress
) -> list[Slide]:
    """`like` gives the notation of the symbols."""
    slides = []
    for label, attempt in (("question", Attempt(posed)), ("answer", Attempt(posed).solved())):
        scenario, cursor = attempt.picture
        moment = Moment(scenario, scenario.decode(progress=progress), like.style, cursor)
        frame = Frames(lambda: progress).of(moment, stacks.QUESTION)
        view = cursor.zoom or frame.whole
        strip = figures.strip_figure("", frame, theme, width, view, with_caption=False)
        pages = _pages(_paragraphs(attempt, theme), theme, width, _HEIGHT - strip.size.height())
        for number, markup in enumerate(pages):
            below = figures.text_figure(markup, theme, _TEXT, width) if markup else None
            picture = None if number else strip.without_heading()
            slides.append(Slide(label, _sentence(attempt), picture, 0.5, below, is_question=True))
    return slides
