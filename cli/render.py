"""`guardspace render`"""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from guardspace.cli import common, patterns
from guardspace.engine import STRATEGIES, limits
from guardspace.engine.errors import GuardspaceError
from guardspace.engine.progress import Progress
from guardspace.engine.scenario import Scenario
from guardspace.engine.studies.defeats import Inquiry
from guardspace.engine.teaching.cursor import Choices
from guardspace.engine.teaching.lessons import Lesson, find_lesson
from guardspace.engine.teaching.timeline import Timeline
from guardspace.gui import system_libraries
from guardspace.gui.state.moment import STYLES, Moment
from guardspace.gui.views.catalogue import FIGURE_NAMES, PANEL_NAMES, VIEWS

SLIDES = "slides"  # every step, which is no one view
# Programs read these as CSV and look for their own strategy, whichever lanes a scenario shows.
_TABLES_OF_EVERY_LANE = ("cost", "deadline", "simulated-deadline")
_PATTERNS, _SEARCH = "patterns", ("weight", "lost", "blocks")
FIGURES = (*FIGURE_NAMES, SLIDES)


def add_arguments(parser: ArgumentParser) -> None:
    common.add_scenario(parser, is_optional=True)
    parser.add_argument("--list", action="store_true", help="list the views that --figure can draw")
    parser.epilog = (
        "When you write an .html or .pdf file, you can give a lesson instead of a scenario. Give "
        "a lesson file, or the name of a bundled lesson, such as course, tour or paper. "
        "“guardspace --help” lists the bundled lessons."
    )
    parser.add_argument(
        "--step",
        type=int,
        metavar="N",
        help="draw the decoding after N steps (default: after the last step). With N = 0, the "
        "figure shows the received word before decoding",
    )
    parser.add_argument(
        "--figure",
        choices=FIGURES,
        default="strip",
        metavar="VIEW",
        help="the view to draw (default: strip). The option --list prints the names of all views. "
        "With the value “slides”, the program writes a PDF that shows every step",
    )
    patterns.add_search(parser)
    parser.add_argument(
        "--elements",
        choices=STYLES,
        default="powers",
        help="how to write the elements of an extension field GF(p^m) (default: powers)",
    )
    parser.add_argument(
        "--theme",
        choices=("light", "dark"),
        default="light",
        help="the colour theme (default: light)",
    )
    parser.add_argument("--no-title", action="store_true", help="draw the figure without its title")
    parser.add_argument(
        "--width", type=int, default=1280, help="the width of the figure in pixels (default 1280)"
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help="the file to write. The extension of the file name determines the format. Use .svg, "
        ".pdf or .png for a figure, and .gif for an animation of the decoding. Use .tex for a "
        "matrix or a linear system, and .csv for the numbers of a plot. Use .html for a web page "
        "that shows every step",
    )


def _write_every_step(options: Namespace, source: Scenario | Lesson) -> None:
    unused = [options.step is not None, options.figure not in ("strip", SLIDES), options.no_title]
    if isinstance(source, Lesson):
        unused += [
            each is not None for each in (options.strategy, options.window, options.deadline)
        ]
    if any(unused):
        raise GuardspaceError(
            "a web page or slides show every step, so leave out --step, --no-title and the "
            "choice of a view with --figure. For a lesson, also leave out --strategy, --window "
            "and --deadline."
        )
    from guardspace.gui.export import handouts, headless, slides
    from guardspace.gui.theme import Theme

    handouts.require_format(options.output)
    headless.start_qt()
    deck = slides.deck_of(source, Theme(options.theme), STYLES[options.elements], Progress())
    for _ in handouts.writing(deck, options.output):
        pass


def _search(options: Namespace, scenario: Scenario) -> Choices:
    """The choices of the figure `patterns`. Without --strategy it shows the fatal patterns."""
    chosen = {name: getattr(options, name) for name in _SEARCH}
    chosen["decoder"] = options.strategy and scenario.strategy
    choices = {name: value for name, value in chosen.items() if value is not None}
    Inquiry.of(scenario, **choices)  # It says in full what is wrong with a choice.
    return choices


def _write_figure(options: Namespace, scenario: Scenario) -> None:
    from guardspace.gui.export.headless import write_figure
    from guardspace.gui.theme import Theme

    listing = VIEWS[FIGURE_NAMES[options.figure]]
    if options.output.suffix.lower() == ".csv" and listing.id in _TABLES_OF_EVERY_LANE:
        scenario = replace(scenario, show=STRATEGIES)
    moment = Moment(scenario, scenario.decode(), STYLES[options.elements], listing.start)
    if listing.id == _PATTERNS:
        moment = replace(
            moment, cursor=moment.cursor.choosing(_PATTERNS, _search(options, scenario))
        )
    if options.step is not None:
        is_lines = listing.timeline is Timeline.LINES
        last = len(moment.trace.steps) if is_lines else moment.last_place
        limits.require("--step", options.step, 0, last)
    look = Theme(options.theme), options.width
    write_figure(listing, moment, options.step, options.output, *look, not options.no_title)


def _list_views(options: Namespace) -> None:
    figures = [{"id": each.id, "title": each.title} for each in VIEWS.values()]
    rows = [(each.id, each.workspace, each.title) for each in VIEWS.values()]
    common.report(options, {"figures": figures}, common.aligned(rows))


def run(options: Namespace) -> None:
    if options.list:
        _list_views(options)
        return
    if not (options.scenario and options.output):
        raise GuardspaceError(
            "give a scenario and -o FILE to draw a figure, or --list to see the names of the "
            "views. See “guardspace render --help”."
        )
    for name in _SEARCH:
        if getattr(options, name) is not None and options.figure != _PATTERNS:
            raise GuardspaceError(
                f"--{name} can be used only with --figure {_PATTERNS}. Add that option, or leave "
                f"--{name} out."
            )
    limits.require("--width", options.width, 640, 8000)
    source = find_lesson(options.scenario, PANEL_NAMES) or common.chosen_scenario(options)
    system_libraries.require(on_screen=False)
    is_page = options.output.suffix.lower() in (".html", ".htm")
    if isinstance(source, Lesson) or is_page or options.figure == SLIDES:
        _write_every_step(options, source)
    else:
        _write_figure(options, source)
    common.report(options, {"file": str(options.output)}, [f"Wrote {options.output}"])
