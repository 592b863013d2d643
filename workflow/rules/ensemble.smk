# Repeats of a study over seeds, settings or resampled records.

ENSEMBLE_FILES = []
