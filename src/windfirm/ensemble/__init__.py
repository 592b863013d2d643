"""Repeats of a study over seeds, settings or resampled records, and their spread."""
