"""A stop's question as two slides: the question, and then its answer."""

import html
from string import ascii_uppercase

from guardspace.engine.progress import Progress
from guardspace.engine.teaching.prose import as_html, as_plain
from guardspace.engine.teaching.questions.attempt import Attempt
from guardspace.engine.teaching.questions.posed import Posed
from guardspace.engine.teaching.worksheets.as_html import as_markup
from guardspace.gui.drawing.formulas import PaintedBraces
from guardspace.gui.export import figures
from guardspace.gui.export.deck import Slide
from guardspace.gui.state.moment import Moment
from guardspace.gui.strip import stacks
from guardspace.gui.strip.frames import Frames
from guardspace.gui.theme import Theme

_TEXT = 20


def _authors(text: str, theme: Theme) -> str:
    """A paragraph of the author's own words, with its mathematics set."""
    braces = PaintedBraces(theme.font(_TEXT), theme.colour("ink"), sharpness=4)
    return f'<p style="margin:3px 0">{as_html(text, braces=braces)}</p>' if text else ""


def _below(attempt: Attempt, theme: Theme) -> str:
    """What stands under the sentence: what is given and the options, or else the solution."""
    posed, ink = attempt.posed, theme.colour("muted").name()
    if attempt.is_over:
        return as_markup(attempt.solution, ink) + _authors(posed.question.explanation, theme)
    options = (f"{a}. {each}" for a, each in zip(ascii_uppercase, posed.options, strict=False))
    about = f'<p style="margin:3px 0">{html.escape(posed.about_code)}</p>'
    return "".join(_authors(each, theme) for each in options) + as_markup(posed.given, ink) + about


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
        markup = _below(attempt, theme)
        below = figures.text_figure(markup, theme, _TEXT, width) if markup else None
        sentence = _sentence(attempt)
        slides.append(Slide(label, sentence, strip.without_heading(), 0.5, below, is_question=True))
    return slides
