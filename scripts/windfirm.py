"""Find the library for a job in a conda environment, which has only its dependencies.

Snakemake puts this folder last on a script's path. So Python reaches this file only where windfirm
is not installed, and it then puts the package of this checkout, or of this wheel, in its own place.
"""

import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

_root = Path(__file__).resolve().parents[1]
_package = _root.parent if _root.name == "_bundled" else _root / "src" / "windfirm"
_spec = spec_from_file_location(__name__, _package / "__init__.py")
sys.modules[__name__] = module_from_spec(_spec)
_spec.loader.exec_module(sys.modules[__name__])
