"""The settings of a whole run. `run.py` joins the sections, and loads a user's files."""
