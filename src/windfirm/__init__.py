"""The cost of making wind power firm."""

__version__ = "0.1.0"
