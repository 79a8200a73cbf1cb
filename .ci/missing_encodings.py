"""Name each call that reads or writes text without an encoding: on Windows that is not UTF-8.

ruff's rule for this sees only a literal `Path(...)`, and so misses `(folder / name).read_text()`.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

_OF_TEXT = {"read_text", "write_text", "TextIOWrapper"}
_WITH_A_MODE = {"open", "fdopen", "TemporaryFile", "NamedTemporaryFile"}


def _is_of_text(call: ast.Call) -> bool:
    name = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
    if name in _OF_TEXT or any(
        each.arg in ("text", "universal_newlines") and _is_true(each.value)
        for each in call.keywords
    ):
        return True
    if name not in _WITH_A_MODE:
        return False
    given = [*call.args, *(each.value for each in call.keywords if each.arg == "mode")]
    words = [each.value for each in given if isinstance(each, ast.Constant)]
    modes = [each for each in words if isinstance(each, str) and set(each) <= set("rwaxbt+")]
    if modes:
        return "b" not in modes[0]
    # `path.open()` is of text. `Image.open(path)` and Qt's `dialog.open()` are not.
    is_of_a_path = not call.args and "dialog" not in ast.unparse(call.func)
    return name == "open" and (isinstance(call.func, ast.Name) or is_of_a_path)


def _is_true(value: ast.expr) -> bool:
    return isinstance(value, ast.Constant) and value.value is True


def lacking(source: str) -> Iterator[ast.Call]:
    for node in ast.walk(ast.parse(source)):
        is_of_text = isinstance(node, ast.Call) and _is_of_text(node)
        if is_of_text and all(each.arg != "encoding" for each in node.keywords):
            yield node


if __name__ == "__main__":
    found = [
        f'{file}:{call.lineno}: give an encoding, such as encoding="utf-8"'
        for folder in sys.argv[1:]
        for file in sorted(Path(folder).rglob("*.py"))
        for call in lacking(file.read_text(encoding="utf-8"))
    ]
    sys.exit("\n".join(found) or None)
