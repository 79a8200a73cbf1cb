"""The views, in a folder for each workspace. `catalogue.py` lists them."""
