"""The program for a terminal."""

import sys

from guardspace.cli.main import main

sys.exit(main())
