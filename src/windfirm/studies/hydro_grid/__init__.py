"""Least-cost dispatch of a thermal grid with wind and hydro, after Benitez et al. (2007)."""
