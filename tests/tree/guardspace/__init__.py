"""The working tree under the name `guardspace`, whatever copy of it is installed."""

from pathlib import Path

__path__ = [str(Path(__file__).parents[3])]
