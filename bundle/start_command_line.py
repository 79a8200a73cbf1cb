"""The program for a terminal."""

import sys

from bundle.run_check import run_check_if_asked
from guardspace.cli.main import main

run_check_if_asked()
sys.exit(main())
