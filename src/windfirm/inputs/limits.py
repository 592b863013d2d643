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
