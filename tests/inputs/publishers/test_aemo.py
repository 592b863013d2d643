import pytest

from windfirm.errors import UserError


def test_market_time_ends_its_intervals_whatever_the_users_clock(read, span):
    rows = "".join(
        f"NSW1,2024/01/13 00:{5 * n:02}:00,{7000 + n},{80 + n},TRADE\n" for n in (1, 2, 3)
    )
    text = "REGION,SETTLEMENTDATE,TOTALDEMAND,RRP,PERIODTYPE\n" + rows
    price = read(text, "energy_price", timezone="Australia/Sydney")
    assert span(price) == ("2024-01-12T14:00", "2024-01-12T14:10", 300)
    assert (list(price["value"][:, 0]), price.attrs["currency"]) == ([81, 82, 83], "AUD")
    assert list(read(text, "grid_load")["value"][:, 0]) == [7001, 7002, 7003]


def test_only_the_first_table_of_a_file_is_read(read):
    def table(name, value):
        rows = (
            f"D,DISPATCH,{name},1,2024/01/13 00:{5 * n:02}:00,WF1,{value}\n" for n in range(1, 9)
        )
        return f"I,DISPATCH,{name},1,SETTLEMENTDATE,DUID,SCADAVALUE\n" + "".join(rows)

    text = f'C,NEMP.WORLD,X\n{table("UNIT_SCADA", 3)}{table("OTHER", 1)}C,"END OF REPORT",20\n'
    assert list(read(text, "wind_farms")["value"][:, 0]) == [3] * 8


def test_a_wider_table_can_be_named(read):
    first = "I,DISPATCH,CASE,1,SETTLEMENTDATE,RUNNO\nD,DISPATCH,CASE,1,2024/01/13 00:05:00,1\n"
    rows = (f"D,DISPATCH,PRICE,1,2024/01/13 00:{5 * n:02}:00,1,SA1,{80 + n}\n" for n in (1, 2, 3))
    text = f"C,X\n{first}I,DISPATCH,PRICE,1,SETTLEMENTDATE,RUNNO,REGIONID,RRP\n{''.join(rows)}"
    assert list(read(text, "energy_price", sheet="PRICE")["value"][:, 0]) == [81, 82, 83]
    with pytest.raises(UserError, match="table 'CASE'"):
        read(text, "energy_price")


def test_prices_are_those_of_the_pricing_run(layout):
    file = "PUBLIC_DVD_DISPATCHPRICE_201804010000.zip"
    price = layout("energy_price", file, select="SA1", end="2018-04-03")
    assert float(price["value"].mean()) == pytest.approx(79.72, abs=0.005)


def test_a_table_stamped_by_its_run_keeps_market_time(layout, span):
    file = "PUBLIC_NEXT_DAY_INTERMITTENT_GEN_SCADA_20260514_0000000517721212.zip"
    with pytest.raises(UserError, match="not a farm's output"):
        layout("wind_forecast", file)
    limit = layout("wind_forecast", file, select="LOCL", units="MW")
    assert span(limit) == ("2026-05-13T18:00", "2026-05-14T17:55", 300)
