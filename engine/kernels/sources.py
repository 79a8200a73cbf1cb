"""What goes into a kernel's machine code. It is read from the bytecode, which is what runs, and
which a standalone program has too.
"""

import inspect
from collections.abc import Callable
from types import CodeType
from typing import Any

Function = Callable[..., Any]
helpers: set[Function] = set()  # all that kernels may call


def _used_by(function: Function) -> list[Any]:
    function = inspect.unwrap(function)
    return [function.__globals__.get(name) for name in function.__code__.co_names]


def with_helpers(function: Function) -> list[Function]:
    """The function, and every helper that it calls by name, however indirectly."""
    found = [function]
    for caller in found:
        for each in _used_by(caller):
            if inspect.isfunction(each) and each in helpers and each not in found:
                found.append(each)
    return found


def _instructions(code: CodeType) -> list[object]:
    constants = [_instructions(c) if isinstance(c, CodeType) else c for c in code.co_consts]
    return [code.co_name, code.co_code, code.co_names, code.co_varnames, constants]


def ingredients(function: Function) -> list[object]:
    """The same wherever the source lies, and different once the kernel would act differently."""
    found: list[object] = []
    for part in map(inspect.unwrap, with_helpers(function)):
        constants = [each for each in _used_by(part) if isinstance(each, int | float | tuple)]
        found += [_instructions(part.__code__), part.__defaults__, constants]
    return found
