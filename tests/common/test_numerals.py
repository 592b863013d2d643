import math

import pytest

from windfirm.common.numerals import amount, money, percent, significant


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (significant(0.041234), "0.0412"),
        (significant(12345.6), "12,346"),
        (significant(-2.5), "-2.5"),
        (significant(99.96), "100"),
        (significant(3e-14), "3e-14"),
        (amount(0.0004, "MW"), "0.0004 MW"),
        (amount(math.inf, "MW"), "unbounded"),
        (amount(math.nan, "MW"), "not known"),
        (percent(0.9993), "99.9%"),
        (percent(1), "100%"),
        (percent(0.00059), "0.059%"),
        (money(51.12e6), "$51.1 million"),
        (money(999_600), "$1 million"),
        (money(-412_345, "€"), "-€412,000"),
        (money(3.5), "$3.50"),
        (money(66.42, "CHF", "MWh"), "CHF 66.4/MWh"),
    ],
)
def test_numbers_keep_their_figures_at_any_scale(text, expected):
    assert text == expected
