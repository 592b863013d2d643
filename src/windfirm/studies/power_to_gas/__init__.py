"""Electrolysers and gas turbines against forecast error (Guandalini et al. 2015)."""
