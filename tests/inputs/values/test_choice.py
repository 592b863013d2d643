"""A column is taken unasked only if its name and values fit, and no other could be meant."""

import re

import numpy as np
import pandas as pd
import pytest

from windfirm.errors import UserError


def table(farm, names):
    """The farm under the first name, placed last. The other columns are as plausible."""
    others = {name: farm * (0.9 - 0.1 * n) + n for n, name in enumerate(names[1:])}
    return pd.DataFrame(others | {names[0]: farm}).rename_axis("time").to_csv()


TAKEN = [
    ("long_wind", "ActivePower", "ActivePowerStdDev", "ActivePowerMax", "PowerSetpoint"),
    ("long_wind", "P_avg", "P_min", "P_max", "P_std", "Q_avg", "Ws_avg"),
    ("long_wind", "Grd_Prod_Pwr_Avg", "Grd_Prod_PsblePwr_Std", "Amb_WindSpeed_Avg", "Gen_RPM_Avg"),
    ("long_wind", "Wirkleistung", "Blindleistung", "Sollleistung", "Windgeschwindigkeit"),
    ("long_wind", "Power 10 min (kW)", "Power limit (kW)", "Available power (kW)", "PowerRef (kW)"),
    ("long_wind", "Potencia activa", "Potencia reactiva", "Consigna de potencia"),
    ("long_wind", "kW", "kW_SD", "kVAr", "Turbine ID"),
    ("long_wind", "有功功率", "无功功率", "风速", "理论功率"),
    ("long_wind", "Power", "Generator speed", "Generator bearing", "Power curve", "Power factor"),
    ("fleet_wind", "Wind", "Solar generation", "Total generation", "Load"),
    ("fleet_wind", "Eólica", "Demanda (kW)", "Hidráulica", "Previsión eólica"),
    ("fleet_wind", "Wind actual", "Wind forecast", "Wind capacity", "Wind curtailment"),
    ("wind_forecast", "Wind forecast", "Solar forecast", "Load forecast", "Wind actual"),
    ("grid_load", "Actual load", "Load forecast", "Load zone code", "Wind", "Residual load"),
    ("grid_load", "Current demand", "Current", "Pump load"),
    ("grid_load", "Lower Windsor load incl. pumps", "Temp", "Load upper bound"),
    ("grid_load", "Consommation", "Prévision J-1", "Nucléaire"),
]


@pytest.mark.parametrize("case", TAKEN, ids=lambda case: case[1])
def test_the_one_that_fits_is_taken(read, farm, case):
    series = read(table(farm, case[1:]), case[0], units="kW", nameplate_mw=5)
    np.testing.assert_allclose(series["value"][:, 0], farm / 1000)


ASKED = [
    ("Wind onshore", "Wind offshore"),
    ("Power (kW)", "Meter (kW)"),
    ("Vėjas", "Apkrova (kW)", "Saulė"),
    ("Alpha", "Power_sdev", "Beta"),
    ("Alpha", "Temperature"),
    ("Vėjas (kW)", "Solar (kW)"),
]


@pytest.mark.parametrize("names", ASKED, ids=str)
def test_it_asks_if_another_could_be_meant(read, farm, names):
    with pytest.raises(UserError, match="candidate column") as refusal:
        read(table(farm, names), units="kW")
    advised = re.search(r'`column: "?([^`"]+)', str(refusal.value))
    assert not advised or re.match("Wind|Power \\(", advised[1])


@pytest.mark.parametrize(
    ("name", "why"),
    [
        ("Power_StDev", "a deviation"),
        ("Setpoint (kW)", "a set point"),
        ("Export limit", "a limit"),
        ("Nacelle temperature", "another quantity"),
        ("Status code", "a code"),
    ],
)
def test_a_lone_column_of_something_else_is_read_only_by_name(read, farm, name, why):
    with pytest.raises(UserError, match=f"no candidate column.*{why}"):
        read(table(farm, [name]), units="kW")
    assert read(table(farm, [name]), units="kW", column=name).sizes["time"] == farm.size


def test_values_rule_out_a_code_whatever_it_is_called(read, farm):
    frame = pd.DataFrame({"LOAD_GRP": np.arange(farm.size) // 200, "MW": farm}, farm.index)
    np.testing.assert_allclose(read(frame.to_csv(), "grid_load")["value"][:, 0], farm)


def test_a_calm_start_does_not_make_a_code_of_the_power(read, farm):
    power = farm.where(np.arange(farm.size) > 410, 0)
    frame = pd.DataFrame({"Power": power, "Alpha": farm})
    np.testing.assert_allclose(read(frame.to_csv(), units="kW")["value"][:, 0], power / 1000)


def test_wind_beside_power_is_a_speed_if_its_values_are(read, farm):
    frame = pd.DataFrame({"Wind": farm / 400, "Power": farm})
    assert list(read(frame.to_csv(), units="kW")["series"]) == ["Power"]


def test_the_height_chooses_the_speed_and_the_speed_gives_the_height(read, farm):
    text = table(farm / 400, ["WS 80m", "WS 40m", "WS 80m SD", "Temp 80m"])
    assert list(read(text, "mast_wind", units="m/s", height_m=80)["series"]) == ["WS 80m"]
    assert list(read(text, "mast_wind", units="m/s", column="WS 40m")["height_m"]) == [40]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("shift_jis", ["風力", "需要"]),
        ("gbk", ["风电功率", "负荷"]),
        ("cp1251", ["Выработка", "Потребление"]),
        ("euc_kr", ["풍력", "수요"]),
    ],
)
def test_garbled_names_point_to_the_encoding_that_reads_them(read, farm, encoding, names):
    saved = table(farm, names).encode(encoding)
    with pytest.raises(UserError, match=f"garbled.*`encoding: {encoding}`"):
        read(saved, units="kW")
    assert list(read(saved, units="kW", encoding=encoding)["series"]) == names[:1]


@pytest.mark.parametrize(
    ("name", "currency"),
    [
        ("SpotPriceDKK", "DKK"),
        ("price_gbp", "GBP"),
        ("Preis in €", "EUR"),
        ("PriceEURperMWh", "EUR"),
        ("电价(元/MWh)", "CNY"),
        ("Price (UAH/MWh)", "UAH"),
        ("Price (RM/MWh)", "RM"),
        ("Country price", None),
    ],
)
def test_a_currency_in_the_name(read, farm, name, currency):
    price = read(table(farm, [name]), "energy_price")
    assert price.attrs.get("currency") == currency
    np.testing.assert_allclose(price["value"][:, 0], farm)
