import pytest

from ordlib.data.units import as_unit, is_currency, unit_of

UNITS = {
    "Temp (°F)": "°F",
    "Temp (C)": "°C",
    "temp_c": "°C",
    "TempF": "°F",
    "Temp deg C": "°C",
    "T_degC": "°C",
    "Temperature, °C": "°C",
    "flow [m3/s]": "m3/s",
    "wind (m s-1)": "m s-1",
    "PM2.5 (µg/m³)": "µg/m³",
    "speed_km_s": "km/s",
    "rate (%)": "%",
    "cpu%": "%",
    "energy_kWh": "kWh",
    "energy_kwh": "kWh",
    "Solar (MW)": "MW",
    "laser (mW)": "mW",
    "Voltage (V)": "V",
    "x (m)": "m",
    "x_um": "µm",
    "delay (min)": "min",
    "price (EUR/MWh)": "EUR/MWh",
}


@pytest.mark.parametrize("header", UNITS)
def test_the_unit_of_a_header(header):
    assert unit_of(header) == UNITS[header]


@pytest.mark.parametrize(
    "header", ["", "Close", "Ford (F)", "Morgan Stanley (MS)", "BRK_B", "BTC-USD", "X (2)", "M2", "s1", "temp_min"]
)
def test_tickers_and_labels_are_no_units(header):
    assert unit_of(header) is None


def test_a_cell_in_a_row_of_units():
    cells = ["degC", "[m/s]", "K", "Avg", "", "2"]
    assert [as_unit(cell) for cell in cells] == ["°C", "m/s", "K", None, None, None]


def test_money_is_told_from_other_units():
    assert all(map(is_currency, ["$", "US$", "€", "usd", "USD/bbl", "cents per lb"]))
    assert not any(map(is_currency, [None, "%", "°C", "kWh", "percent"]))
