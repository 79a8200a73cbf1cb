"""Reading a scenario file. docs/scenario-format.md describes the format."""

from dataclasses import fields, replace
from typing import Any

import numpy as np

from guardspace.engine import limits
from guardspace.engine.arrays import Elements
from guardspace.engine.channels import notation
from guardspace.engine.channels.gilbert_elliott import CHANCES
from guardspace.engine.channels.pattern import Pattern
from guardspace.engine.channels.sweep import SWEEP_COUNTS, Sweep
from guardspace.engine.codes.code import Code
from guardspace.engine.codes.message import Message
from guardspace.engine.decoding import strategies
from guardspace.engine.decoding.block_code import BlockCode
from guardspace.engine.decoding.received import read_received
from guardspace.engine.decoding.trials import KINDS, Trial
from guardspace.engine.errors import GuardspaceError, at, quoted
from guardspace.engine.files.code_tables import code_in, toeplitz_in
from guardspace.engine.files.toml_keys import Table, open_document, suggestion
from guardspace.engine.scenario import (
    AXES,
    BLOCKS,
    MESSAGE,
    MOST_NAMED_WINDOWS,
    Claim,
    Draw,
    NamedWindow,
    Pin,
    Scenario,
    clean_pattern,
)
from guardspace.engine.studies.claims import TOPICS

FORMAT = 1
KEYS = (
    *("title", "notes", "strategy", "window", "deadline", "mended", "show", "see", "axis"),
    *("code", "received", "channel", "mds", "toeplitz", "claim", "pinned", "named_window"),
    "sweep",
)


def read_values(code: Code, text: str) -> tuple[Pattern, Elements, tuple[str, ...]]:
    """The erasures among typed symbols, a codeword that agrees with the rest, and remarks."""
    word = read_received(code, text)
    return Pattern(word.erased), code.band.solve(word.values, word.erased).values, word.remarks


def _list_in(table: Table, key: str) -> str:
    given = table.get(key, (str, list), "text in quotes")
    return given if isinstance(given, str) else ", ".join(map(str, given))


def _typed(table: Table, code: Code) -> tuple[Pattern, Elements, tuple[str, ...]]:
    """`sent` has the values under the erasures too, which the others may not determine."""
    text = _list_in(table, "values")
    with table.at("values"):
        if "sent" not in table:
            return read_values(code, text)
        word = read_received(code, text)
    text = _list_in(table, "sent")
    with table.at("sent"):
        sent = read_received(code, text)
        length = len(word.values) - word.tail
        if (
            len(sent.values) - sent.tail != length
            or sent.erased[:length].any()
            or (sent.values[:length] != word.values[:length])[~word.erased[:length]].any()
        ):
            raise GuardspaceError(
                "this key must repeat the symbols in values, with the erasures filled "
                "in. If you have changed the values, delete this key."
            )
    if not sent.tail:
        return Pattern(word.erased), sent.values, word.remarks
    erased = np.r_[word.erased[:length], sent.erased[length:]]
    remarks = tuple(dict.fromkeys((*word.remarks, *sent.remarks)))
    return Pattern(erased), code.band.solve(sent.values, sent.erased).values, remarks


def _draw(top: Table, n: int) -> tuple[Draw, tuple[str, ...]]:
    """With remarks, if the channel was not given in the paper's terms."""
    table = top.table("channel", [*notation.NAMES, "unit", "netem", "length", "seed"])
    values = {}
    for name in filter(table.__contains__, notation.NAMES):
        text = str(table.get(name, (int, float, str), "a number"))
        with table.at(name):
            values[name] = notation.value_of(name, text)
    line = table.text("netem", "")
    with at(table.name + (" netem" if line else "")):
        if line and values:
            raise GuardspaceError(f"netem sets the whole channel, so leave {min(values)} out.")
        channel = notation.of_netem(line) if line else notation.of_named(values)
    unit = table.text("unit", channel.unit).strip().lower()
    with table.at("unit"):
        channel = replace(channel, unit=unit).for_blocks_of(n)
    is_translated = bool(line or values.keys() - CHANCES)
    remarks = (f"The channel is read as {notation.in_words(channel)}.",) if is_translated else ()
    length = table.integer("length", 1, limits.SYMBOLS, 3000)
    draw = Draw(channel, length, table.integer("seed", 0, limits.SEED, 1))
    return draw, remarks or notation.remarks_on(channel)


def _labelled(table: Table, pattern: Pattern, n: int) -> Pattern:
    """Typed values have no place for labels, so those come as a pattern of their own."""
    text = table.text("labels")
    with table.at("labels"):
        labelled = Pattern.parse(text).filled_up(n)
        if not np.array_equal(labelled.erased, pattern.filled_up(n).erased):
            raise GuardspaceError(
                "this pattern must have the same erasures as the values. If you have changed the "
                "values, delete this key."
            )
    return labelled


def _message(table: Table, code: Code) -> Message | None:
    if "message" not in table and "text" not in table:
        return None
    key = table.one_of("message", "text", "values")
    given = _list_in(table, key) if key == "message" else table.text(key)
    with table.at(key):
        read = Message.of_elements if key == "message" else Message.of_text
        return read(code.field, given).for_encoder(code.encoder)


def _received(top: Table, code: Code) -> Scenario:
    draw, remarks = _draw(top, code.n) if "channel" in top else (None, ())
    keys = ["pattern", "values", "sent", "labels", "seed", "message", "text"]
    table = top.table("received", keys) if "received" in top else Table("[received]", {}, keys)
    seed = table.integer("seed", 0, limits.SEED, 1)
    codeword = None
    message = _message(table, code)
    remarks += message.remarks if message else ()
    if "pattern" not in table and "values" not in table:
        clean = Pattern.parse("v") if message and message.symbols else clean_pattern(code)
        pattern = draw.pattern() if draw else clean
    elif table.one_of("pattern", "values") == "pattern":
        text = table.text("pattern")
        with table.at("pattern"):
            pattern = Pattern.parse(text)
    else:
        pattern, codeword, on_values = _typed(table, code)
        remarks += on_values
    if "sent" in table and codeword is None:
        raise GuardspaceError(
            "[received] sent: this key can be used only together with the key values. Delete "
            "sent, or give values."
        )
    if "labels" in table:
        pattern = _labelled(table, pattern, code.n)
    return Scenario(
        code, pattern, seed=seed, codeword=codeword, draw=draw, remarks=remarks, message=message
    )


def _block(top: Table) -> BlockCode:
    table = top.table("mds", ["n", "k", "offset", "open_ends"])
    length = table.integer("n", 2, limits.MDS_LENGTH)
    offset = table.integer("offset", 0, limits.SYMBOLS, 0)
    return BlockCode(length, table.integer("k", 1, length - 1), offset, table.flag("open_ends"))


def _sweep(top: Table) -> Sweep:
    table = top.table("sweep", [each.name for each in fields(Sweep)])
    values: dict[str, Any] = {"independent": table.flag("independent")}
    for name in filter(table.__contains__, ("lowest_rate", "highest_rate", "mean_burst")):
        text = str(table.get(name, (int, float, str), "a number"))
        with table.at(name):
            values[name] = float(notation.value_of(name, text))
    for name in filter(table.__contains__, SWEEP_COUNTS):
        values[name] = table.integer(name, *SWEEP_COUNTS[name])
    with at(table.name):
        return Sweep(**values)


def strategy_in(table: Table) -> str | None:
    name = table.text("strategy", "")
    with table.at("strategy"):
        return strategies.named(name).name if "strategy" in table else None


def shown_in(table: Table) -> tuple[str, ...]:
    names = table.get("show", (list, str), 'a list, such as ["mds", "message"]', [])
    words = [str(each).strip().lower() for each in ([names] if isinstance(names, str) else names)]
    known = (MESSAGE, *strategies.STRATEGIES)
    with table.at("show"):
        for word in words:
            if word not in known:
                raise GuardspaceError(f"{quoted(word)} is unknown. {suggestion(word, known)}")
    return tuple(dict.fromkeys(words))


def _window(table: Table) -> int | None:
    return table.integer("window", 0, limits.WINDOW) if "window" in table else None


def _claim(table: Table) -> Claim:
    about = table.text("about").strip().lower()
    with table.at("about"):
        if about not in TOPICS:
            raise GuardspaceError(f"{quoted(about)} is unknown. {suggestion(about, TOPICS)}")
    says = table.text("says")
    value = table.text("value")
    block = _block(table) if "mds" in table else None
    return Claim(says, about, value, _window(table), strategy_in(table), block)


def _pins(top: Table) -> tuple[Pin, ...]:
    pins: list[Pin] = []
    for table in top.tables("pinned", ["name", "code"]):
        with at(table.name):
            limits.require("the number of pinned codes", len(pins) + 1, 0, limits.PINS)
        code = code_in(table)
        name = " ".join(table.text("name", f"pinned {len(pins) + 1}").split())
        with table.at("name"):
            if name in (pin.name for pin in pins):
                raise GuardspaceError(
                    "another pinned code has this name. Give each pinned code a different name."
                )
        pins.append(Pin(name, code))
    return tuple(pins)


def trial_in(table: Table) -> Trial:
    return Trial(
        KINDS[table.name_among("kind", KINDS)],
        table.integer("block", -limits.WINDOW, limits.SYMBOLS),
        table.integer("j", 0, limits.WINDOW),
    )


def _named_windows(top: Table) -> tuple[NamedWindow, ...]:
    windows: list[NamedWindow] = []
    for table in top.tables("named_window", ["label", "kind", "block", "j"]):
        with at(table.name):
            limits.require("the number of named windows", len(windows) + 1, 0, MOST_NAMED_WINDOWS)
        windows.append(NamedWindow(" ".join(table.text("label").split()), trial_in(table)))
    return tuple(windows)


def loads(text: str) -> Scenario:
    return scenario_in(open_document(text, KEYS, FORMAT))


def scenario_in(top: Table) -> Scenario:
    if not any(key in top for key in KEYS if key != "title"):
        raise GuardspaceError(
            "the file is empty. A scenario needs a table [code], and a lesson needs at least one "
            "[[stop]]."
        )
    code = code_in(top)
    claims = top.tables("claim", ["says", "about", "value", "window", "strategy", "mds"])
    scenario = _received(top, code)
    toeplitz = toeplitz_in(top, code) if "toeplitz" in top else None
    remarks = (*scenario.remarks, *(toeplitz.remarks if toeplitz else ()))
    return replace(
        scenario,
        remarks=remarks,
        strategy=strategy_in(top) or strategies.USUAL.name,
        window=_window(top),
        block=_block(top) if "mds" in top else None,
        toeplitz=toeplitz,
        title=top.text("title", ""),
        notes=top.text("notes", ""),
        claims=tuple(_claim(table) for table in claims),
        mended=top.text("mended", ""),
        show=shown_in(top),
        deadline=top.integer("deadline", 0, limits.SYMBOLS) if "deadline" in top else None,
        pinned=_pins(top),
        axis=top.name_among("axis", AXES) if "axis" in top else BLOCKS,
        named_windows=_named_windows(top),
        sweep=_sweep(top) if "sweep" in top else None,
        see=tuple(
            (link.text("label"), link.text("example"))
            for link in top.tables("see", ["label", "example"])
        ),
    )
