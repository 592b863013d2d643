"""Makers' power curves, as pairs of speed (m/s) and power (kW). Figures from thewindpower.net."""


def _curve(cut_in: int, powers_kw: list[float], cut_out: int = 25) -> list[tuple[float, float]]:
    """Powers at whole speeds from `cut_in`, rising from nothing and then flat to `cut_out`."""
    rising = [(float(speed), float(kw)) for speed, kw in enumerate([0, *powers_kw], cut_in - 1)]
    return [*rising, (float(cut_out), rising[-1][1])]


VESTAS_V80 = _curve(4, [7, 100, 227, 440, 721, 978, 1250, 1514, 1672, 1761, 1790, 1800])
"""Vestas V80, rated at 1.8 MW."""
ENERCON_E70 = _curve(3, [18, 56, 127, 240, 400, 626, 892, 1223, 1590, 1830, 1950, 2050])
"""Enercon E-70, rated at 2.0 MW."""
