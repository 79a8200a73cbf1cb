"""The licence notices of whatever the archive's files were taken from."""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

_NOTICE = re.compile("licen[cs]e|copying|notice|authors", re.IGNORECASE)
_RULE = "=" * 79
_PREFACE = """\
Guardspace includes the software below, each part under its own licence. Those under the GNU LGPL,
such as Qt, PySide6, FLINT, GMP and MPFR, are unchanged, and are shared libraries that you may
replace. Their source is with their makers, under the versions given here.
"""


class Notice(NamedTuple):
    title: str
    texts: list[str]
    covers: set[Path]


def _read(file: Path) -> str:
    return file.read_text(encoding="utf-8", errors="replace").strip()


def _files(package: metadata.Distribution) -> list[Path]:
    return [Path(str(each.locate())).resolve() for each in package.files or ()]


def _gnu_licences() -> list[str]:
    """Version 3 of the LGPL, and of the GPL on which it rests. Qt's wheels do not carry them."""
    files = _files(metadata.distribution("python-flint"))
    texts = {_read(each) for each in files if each.name.startswith("COPYING")}
    return [
        min(each for each in texts if re.match(rf"GNU {kind} PUBLIC LICENSE\s+Version 3", each))
        for kind in ("LESSER GENERAL", "GENERAL")
    ]


def _parts_of_qt(files: list[Path]) -> Iterator[str]:
    """Its bill of materials names the others' work that is in it."""
    for bill in (each for each in files if each.name.endswith(".spdx.json")):
        for part in json.loads(_read(bill))["packages"]:
            licence, owner = (part.get(key, "") for key in ("licenseConcluded", "copyrightText"))
            if owner not in ("", "NOASSERTION") and "The Qt Company" not in owner:
                yield f"{part['name']} ({licence}): {owner}"


def _of_python_packages(taken: set[Path]) -> Iterator[Notice]:
    for package in metadata.distributions():
        files, name = _files(package), package.name.lower()
        if name != "pyinstaller" and taken.isdisjoint(files):  # Its loader is in each program.
            continue
        terms = next(iter(package.metadata.get_all("License-Expression") or ()), "")
        if name.startswith(("pyside6", "shiboken6")):
            terms = "used under LGPL-3.0-only. Copyright The Qt Company Ltd. and others"
            texts = [*_gnu_licences(), "\n".join(sorted(set(_parts_of_qt(files))))]
        else:
            named = (each for each in files if _NOTICE.search(each.name))
            texts = [_read(each) for each in named if each.suffix not in (".py", ".pyc")]
        title = f"{package.name} {package.version}: {terms}"
        yield Notice(title.rstrip(": "), texts, set(files))


def _of_conda_packages(taken: set[Path]) -> Iterator[Notice]:
    for record in Path(sys.base_prefix, "conda-meta").glob("*.json"):
        package = json.loads(_read(record))
        files = {Path(sys.base_prefix, each).resolve() for each in package["files"]}
        if not taken.isdisjoint(files):
            folder = Path(package.get("extracted_package_dir", ""), "info", "licenses")
            texts = [_read(each) for each in sorted(folder.rglob("*")) if each.is_file()]
            title = f"{package['name']} {package['version']}: {package.get('license')}"
            yield Notice(title, texts, files)


def _of_python(taken: set[Path]) -> Iterator[Notice]:
    base, library = Path(sys.base_prefix).resolve(), Path(sysconfig.get_path("stdlib")).resolve()
    texts = [_read(each) for place in (base, library) for each in place.glob("LICENSE*.txt")]
    home = library if base == Path("/usr") else base
    files = {each for each in taken if each.is_relative_to(home)}
    yield Notice(f"Python {sys.version.split()[0]}: PSF-2.0", texts, files)


def _of_debian_packages(taken: set[Path]) -> Iterator[Notice]:
    """By name, since dpkg may know a file under /lib that is found under /usr/lib."""
    if not (taken and shutil.which("dpkg-query")):
        return
    search = ["dpkg-query", "--search", *(f"*/{each.name}" for each in taken)]
    owned: dict[str, set[Path]] = {}
    for line in subprocess.run(search, capture_output=True, encoding="utf-8").stdout.splitlines():
        owner, _, file = line.partition(": ")
        if (path := Path(file).resolve()) in taken:
            owned.setdefault(owner.partition(":")[0], set()).add(path)
    for name, files in owned.items():
        notice = Path("/usr/share/doc", name, "copyright")
        texts = [_read(notice)] if notice.exists() else []
        cited = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", "".join(texts))
        texts += [_read(each) for each in map(Path, sorted(set(cited))) if each.is_file()]
        yield Notice(name, texts, files)


def text(origins: Iterable[Path]) -> str:
    """A text that several share is given once. A library without a notice is warned of."""
    left = {each.resolve() for each in origins}
    notices = []
    for source in (_of_python_packages, _of_conda_packages, _of_python, _of_debian_packages):
        notices += list(source(left))
        left -= {file for each in notices for file in each.covers}
    libraries = sorted(e.name for e in left if re.search(r"\.(so|dll|dylib|pyd)\b", e.name))
    if libraries:
        print(f"No licence notice was found for {', '.join(libraries)}.", file=sys.stderr)
        notices.append(Notice("Taken from the system that this was built on", libraries, set()))
    parts, given = [_PREFACE], dict[str, str]()
    for notice in sorted(notices, key=lambda each: each.title.lower()):
        if notice.title.startswith("guardspace "):
            continue
        parts.append(f"{_RULE}\n{notice.title}\n{_RULE}")
        for each in filter(None, dict.fromkeys(notice.texts)):
            first = given.setdefault(each, notice.title.partition(":")[0])
            is_new = notice.title.partition(":")[0] == first
            parts.append(each if is_new else f"“{each.splitlines()[0]}…”, as under {first}.")
    return "\n\n".join(parts) + "\n"
