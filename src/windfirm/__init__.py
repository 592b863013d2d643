"""The cost of making wind power firm."""

import sys

from windfirm import moved

__version__ = "0.3.0"

moved.install(sys.modules[__name__])
