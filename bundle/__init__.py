"""Making the standalone program: `python bundle/build.py`."""
