"""Finding scenarios: in files, and among the bundled examples."""

import functools
import os
import tomllib
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from guardspace.engine.errors import GuardspaceError, at
from guardspace.engine.files.kinds import FileKind, expecting
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.text import decode_text, read_bytes
from guardspace.engine.files.toml_keys import suggestion
from guardspace.engine.scenario import Scenario
from guardspace.engine.wording import Description

OPENING = "welcome"
RESOURCES = Path(__file__).parents[2] / "resources"


class Example(NamedTuple):
    id: str
    title: str
    group: str
    panel: str  # the one that shows it best


def version() -> str:
    from importlib import metadata  # It is slow to import, and seldom needed.

    return next((each.version for each in metadata.distributions(name="guardspace")), "")


EDITED = " (edited)"


def resource(folder: str, name: str) -> bytes:
    return (RESOURCES / folder / name).read_bytes()


@functools.cache
def examples() -> tuple[Example, ...]:
    """The bundled examples, in the order of the menu."""

    def document(name: str) -> dict[str, object]:
        return tomllib.loads(resource("examples", f"{name}.toml").decode())

    groups = tomllib.loads(resource("examples", "index.toml").decode())["group"]
    return tuple(
        Example(name, str(document(name)["title"]), group["title"], panel)
        for group in groups
        for name, panel in group["examples"].items()
    )


def find_example(name: str) -> Example | None:
    return next((each for each in examples() if each.id == name.strip().lower()), None)


def load(source: str | os.PathLike[str]) -> Scenario:
    """Read a scenario from a file, or from the bundled examples.

    Args:
        source: The path of a scenario file. If there is no such file, it is taken as the id of a
            bundled example. The command `guardspace examples` lists the ids.

    Returns:
        The `Scenario`.

    Raises:
        GuardspaceError: If there is no such file or example, or the file is not a valid scenario.
            The message names the place in the file.

    Example:
        >>> load("gf13").code
        <(2,1,2) code over GF(13)>
    """
    name = os.fspath(source)
    with at(name):
        if not os.path.isfile(name) and (example := find_example(name)):
            return load_example(example.id)
        if not os.path.exists(name) and not name.endswith(".toml") and os.sep not in name:
            ids = (example.id for example in examples())
            raise GuardspaceError(
                f"there is no such file or example. {suggestion(name.lower(), ids)}"
            )
        with expecting(FileKind.SCENARIO, Path(name)):
            return loads(decode_text(read_bytes(Path(name))))


def load_example(example_id: str) -> Scenario:
    return loads(resource("examples", f"{example_id}.toml").decode())


def new_scenario() -> Scenario:
    """What File ▸ New starts from: a small binary code, an empty message and no erasures."""
    code = '[code]\nfield = "GF(2)"\ngenerator = [["1 + z + z^2", "1 + z^2"]]\n'
    return loads(code + '[received]\npattern = "12v"\nmessage = ""')


def _is_outdated(words: str, before: str, touched: set[str]) -> bool:
    return words is before and isinstance(words, Description) and bool(words.rests_on & touched)


def kept_true(before: Scenario, after: Scenario) -> Scenario:
    """An edit, without the words that it has made false. The user's own words stay."""
    touched = after.differences(before)
    is_recoded = "code" in touched
    if _is_outdated(after.notes, before.notes, touched):
        after = replace(after, notes="")
    if _is_outdated(after.title, before.title, touched):
        return replace(after, title=f"A {'code' if is_recoded else 'pattern'} of your own")
    if "title" in touched or not touched & {"code", "pattern", "message", "codeword"}:
        return after
    title = before.title.removesuffix(EDITED)
    if all(title != each.title for each in examples()):
        return after
    notes = after.notes
    if "notes" not in touched and is_recoded:
        notes = ""
    elif "notes" not in touched and notes and title == before.title:
        notes = f"These notes describe the example before your edits: {notes}"
    return replace(after, title="A code of your own" if is_recoded else title + EDITED, notes=notes)
