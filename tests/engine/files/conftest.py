"""Reading files takes little algebra, so these tests run in plain Python, while kernels compile."""

import pytest

from guardspace.engine.kernels.jit import interpreted


def pytest_itemcollected(item):
    item.add_marker("no_kernels")


@pytest.fixture(autouse=True)
def in_plain_python():
    with interpreted():
        yield
