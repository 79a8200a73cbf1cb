import sys

from guardspace.cli.main import main

sys.exit(main())
