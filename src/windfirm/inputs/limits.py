"""Limits on input, far above real use. Each is checked before the memory is taken."""

MAX_ROWS = 100_000_000
"""Rows in all the files of one input: three years at one second."""
MAX_VALUES = 200_000_000
"""Steps times series in one ingested input."""
MAX_UNPACKED_BYTES = 8 * 2**30
"""Size of one file, after unpacking."""
MAX_WORKBOOK_BYTES = 2**30
"""Unpacked size of a workbook, or of a MATLAB or R file, which are held in memory whole."""
MAX_SERIES = 500
MAX_FILES = 20_000
MAX_PACKING = 200
"""How many times its packed size a file may unpack to, once it is past `ANY_PACKING_BYTES`."""
ANY_PACKING_BYTES = 2**27
SPARSEST = 20
"""A grid of over `ANY_SPARSENESS_STEPS` may have at most this many steps for each reading."""
ANY_SPARSENESS_STEPS = 10_000_000
SHORT_GAP_STEPS = 6
"""Without `max_gap_s`, gaps of up to this many steps are filled."""

_GENERATED = {
    "fast_wind": (8640, 7),
    "regulation_signal": (43_200, 1),
    "long_wind": (1440, 2),
    "wind_farms": (96, 16),
}
"""Steps a day and the usual number of series, for the generators that can fill the memory."""
MAX_GENERATED_VALUES = 70_000_000


def too_long_to_generate(name: str, days: float | None, count: int | None) -> str | None:
    """Why a synthetic input of this length and number of series is refused, if it is."""
    steps, usual = _GENERATED.get(name, (1, 1))
    most_days = MAX_GENERATED_VALUES // (steps * (count or usual))
    if days is None or days <= most_days:
        return None
    return f"{name}: {days:,g} synthetic days would not fit in memory. Give at most {most_days:,}"
