"""`guardspace patterns`"""

from argparse import ArgumentParser, Namespace

from guardspace.cli import common, output
from guardspace.engine.errors import use_one_of
from guardspace.engine.files.library import load
from guardspace.engine.progress import Progress
from guardspace.engine.studies import defeat_words, defeats
from guardspace.engine.studies.defeats import Fate, Inquiry, Row, Survey
from guardspace.engine.studies.surroundings import Lost
from guardspace.engine.wording import counted


def add_search(parser: ArgumentParser) -> None:
    """The choices that `render --figure patterns` has too."""
    parser.add_argument(
        "--weight",
        type=int,
        metavar="W",
        help="list patterns of up to W erasures. When the program lists the patterns that no "
        "decoder can recover, the default is W = w + 2. Here w is the number of erasures in the "
        "smallest of these patterns",
    )
    parser.add_argument(
        "--lost",
        choices=[each.value for each in Lost],
        help="choose what else is erased around each pattern. The value “nothing” (the default) "
        "erases no other symbol. The value “past” puts a long burst before the pattern. The "
        "value “both” puts one long burst before the pattern and another long burst after the "
        "pattern",
    )
    parser.add_argument(
        "--blocks",
        type=int,
        metavar="B",
        help="with --strategy or --lost: search only the patterns that fit inside B consecutive "
        "blocks",
    )


def add_arguments(parser: ArgumentParser) -> None:
    common.add_scenario(parser, with_strategy=False)
    parser.add_argument(
        "--strategy",
        metavar="S",
        default=defeats.DECODERS[0].name,
        help="list the patterns on which this decoder fails. "
        f"{use_one_of(each.name for each in defeats.DECODERS)} The default is the decoder "
        "“%(default)s”, which fails only on the patterns that no decoder can recover",
    )
    add_search(parser)
    parser.add_argument(
        "--limit",
        type=int,
        default=defeats.MOST_ROWS,
        metavar="N",
        help="stop after N patterns (default %(default)s)",
    )


def _record(survey: Survey) -> dict[str, object]:
    inquiry, own = survey.inquiry, survey.inquiry.own
    wanted = Fate.FATAL if inquiry.decoder.is_optimal else Fate.MISSED
    return {
        "patterns": [
            row.positions
            for row in survey.rows
            if own in row.found_for and row.fates[own] == wanted
        ],
        "strategy": inquiry.decoder.name,
        "lost": inquiry.lost,
        "blocks": None if inquiry.is_of_fatal_patterns else inquiry.blocks,
        "exhaustive_up_to": survey.exhausted,
        "stopped": {defeats.Ending.ROWS: "limit", defeats.Ending.EFFORT: "effort"}.get(
            survey.ending or defeats.Ending.WEIGHT
        ),
        "codes": [each.name for each in inquiry.entrants],
        "rows": [
            {"positions": row.positions, "outcomes": row.fates, "source": row.source}
            for row in survey.rows
        ],
    }


def _lines(inquiry: Inquiry, rows: list[Row]) -> list[str]:
    """A line for each pattern, with the outcome for each code where that is not always the same."""
    has_outcomes = len(inquiry.entrants) > 1 or not inquiry.decoder.is_optimal
    cells = [
        [
            counted(len(row.positions), "erasure"),
            defeat_words.spelled(row, inquiry.code.n),
            *(
                f"{entrant.name}: {defeat_words.FATES[fate]}"
                for entrant, fate in zip(inquiry.entrants, row.fates, strict=True)
                if has_outcomes
            ),
            defeat_words.SOURCES[row.source],
        ]
        for row in rows
    ]
    return common.aligned(cells)


def _printed_as_found(inquiry: Inquiry) -> Survey:
    output.write(introduction := defeat_words.introduction(inquiry))
    progress, printed = Progress(), 0
    survey = defeats.begin(inquiry, progress)
    while survey.ending is None:
        survey = defeats.continued(survey, progress)
        rows = list(survey.rows[printed:])
        if survey.ending is None:  # A zero minor's pattern waits for the smaller ones.
            rows = [row for row in rows if len(row.positions) <= survey.exhausted]
        if rows:
            output.write("\n".join(_lines(inquiry, rows)))
            printed += len(rows)
    if (amended := defeat_words.introduction(inquiry, survey.rows)) != introduction:
        output.write(amended)
    return survey


def run(options: Namespace) -> None:
    inquiry = Inquiry.of(
        load(options.scenario),
        options.strategy,
        options.lost or Lost.NOTHING,
        options.blocks,
        options.weight,
        options.limit,
    )
    survey = defeats.surveyed(inquiry) if options.json else _printed_as_found(inquiry)
    common.report(options, _record(survey), [defeat_words.summary(survey)])
