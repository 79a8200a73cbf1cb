"""What is said about a survey of defeating patterns, in the window and on the command line."""

from guardspace.engine.studies.defeats import Ending, Fate, Inquiry, Row, Source, Survey
from guardspace.engine.studies.surroundings import Lost
from guardspace.engine.wording import counted

SETTINGS = {
    Lost.NOTHING: "Known past and future",
    Lost.PAST: "Lost past",
    Lost.BOTH: "Lost past and future",
}
FATES = {Fate.RECOVERED: "recovered", Fate.MISSED: "decoder fails", Fate.FATAL: "fatal"}
SOURCES = {Source.SEARCH: "", Source.MINOR: "from a zero minor", Source.GENERATOR: "from G(z)"}
_WHERE = {
    Lost.NOTHING: "",
    Lost.PAST: " after a long burst",
    Lost.BOTH: " between two long bursts",
}


def title(inquiry: Inquiry) -> str:
    where = _WHERE[inquiry.lost]
    if inquiry.decoder.is_optimal:
        return f"Fatal patterns{where}"
    return f"Patterns that defeat “{inquiry.decoder.title}”{where}"


def introduction(inquiry: Inquiry, rows: tuple[Row, ...] = ()) -> str:
    """What the rows are, or will be once they are found."""
    if any(row.source is Source.GENERATOR for row in rows):
        return (
            "The search stopped before it found a fatal pattern. But each column of G(z) is a "
            "codeword, so erasing its nonzero symbols gives a fatal pattern. A smaller fatal "
            "pattern may exist."
        )
    where, has_several = _WHERE[inquiry.lost], len(inquiry.entrants) > 1
    if inquiry.decoder.is_optimal:
        return (
            "These are the smallest patterns that no decoder can "
            f"recover{where}{', for at least one of the codes' * has_several}. Each pattern hides "
            "a codeword: every nonzero symbol of that codeword is erased."
        )
    return (
        f"The decoder “{inquiry.decoder.title}” fails on these "
        f"patterns{where and f' when they occur{where}'}. But each pattern can be recovered by "
        f"the optimal decoder{' or with another code' * has_several}. The list shows only the "
        "smallest patterns of this kind."
    )


def _covered(survey: Survey) -> str:
    inquiry = survey.inquiry
    if not survey.exhausted:
        return "The search has not been completed for any number of erasures."
    within = f"within {counted(inquiry.blocks, 'block')}"
    size = f"up to {counted(survey.exhausted, 'erasure')}"
    if inquiry.is_of_fatal_patterns:
        return f"The search has covered every pattern with {size}, of any length."
    if survey.ending is Ending.EVERYTHING:
        return f"The search has covered every pattern {within}, with any number of erasures."
    return f"The search has covered every pattern with {size} {within}."


def extent(survey: Survey) -> str:
    """Up to which size and length nothing is missing, and why the search went no further."""
    reasons = {
        Ending.ROWS: f" It stopped at the limit of {counted(survey.inquiry.most_rows, 'pattern')}.",
        Ending.EFFORT: " It stopped there, because larger patterns would take too long.",
    }
    return _covered(survey) + (reasons.get(survey.ending, "") if survey.ending else "")


def findings(survey: Survey) -> str:
    """How many patterns there are, on how many the codes differ, and the free distance."""
    inquiry, rows = survey.inquiry, survey.rows
    if not rows:
        return "No such pattern was found." if survey.ending else "No pattern has been found yet."
    count = counted(len(rows), "pattern")
    if len(inquiry.entrants) > 1:
        differing = sum(row.tells_apart for row in rows)
        part = {0: "none", len(rows): "all"}.get(differing, f"{differing:,}")
        return f"The codes give different results on {part} of the {count}."
    first = rows[0]
    if inquiry.is_of_fatal_patterns and first.source is Source.SEARCH:
        return (
            f"{count}. The smallest has {counted(len(first.positions), 'erasure')}, and this "
            "number is the free distance of the code (Lemma II.1)."
        )
    return f"{count}."


def summary(survey: Survey) -> str:
    """What was found and how far the search went, with a note on rows that it did not find."""
    has_extra = any(row.source is Source.MINOR and not row.found_for for row in survey.rows)
    extra = (
        " The list also includes a pattern that comes from a zero minor. That pattern is listed "
        "even if it is fatal or is not minimal."
    )
    return f"{findings(survey)} {extent(survey)}{extra * has_extra}"


def spelled(row: Row, n: int) -> str:
    """The pattern in the notation of a scenario, with a space after each block of n symbols."""
    erased = set(row.positions)
    signs = "".join("*" if at in erased else "v" for at in range(row.length + -row.length % n))
    return " ".join(signs[start : start + n] for start in range(0, len(signs), n))


def table(inquiry: Inquiry, rows: tuple[Row, ...]) -> list[list[object]]:
    """A header and a line for each pattern, with a column for each code."""
    header: list[object] = ["erasures", "pattern", "positions"]
    lines: list[list[object]] = [
        [
            len(row.positions),
            spelled(row, inquiry.code.n),
            " ".join(map(str, row.positions)),
            *(FATES[fate] for fate in row.fates),
            row.source.value,
        ]
        for row in rows
    ]
    return [[*header, *(each.name for each in inquiry.entrants), "source"], *lines]
