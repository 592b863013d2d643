"""Money over time."""

HOURS_PER_YEAR = 8760.0


def capital_recovery_factor(rate: float, years: float) -> float:
    """The equal payment at each year's end that repays a capital of 1.

    `rate` is the yearly cost of capital as a fraction, and `years` the length of the investment.
    """
    return 1 / years if rate == 0 else rate / (1 - (1 + rate) ** -years)
