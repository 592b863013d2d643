"""Figures, tables, summary and caveats. They read stored results, and run no model."""
