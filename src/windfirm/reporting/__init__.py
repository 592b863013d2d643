"""Figures, tables, the scorecard and the report. Nothing here runs a model."""
