import pandas as pd
import pytest

from tests.data.reading.known_bars import DAYS, MINUTES, assert_holds, bars, codes, lines, read

# Tickers that are also header words or marks of missing values.
MARKETS = {"AAPL": bars(seed=2, start=180), "LOW": bars(seed=3, start=220), "MA": bars(seed=4, start=420)}
MARKETS |= {"NA": bars(seed=5, start=90), "BRK.B": bars(seed=6, start=400), "IBM": bars(seed=7), "GE": bars(seed=8)}
FIELDS = {"o": "Open", "h": "High", "l": "Low", "c": "Close", "v": "Volume"}
FRAMES = {
    name: frame.set_index("t").rename_axis("Date")[list(FIELDS)].rename(columns=FIELDS)
    for name, frame in MARKETS.items()
}
BY_TICKER = pd.concat(FRAMES, axis=1, names=["Ticker", "Price"])
LONG = pd.concat(FRAMES, names=["Symbol"]).reset_index()
BY_DATE = LONG.sort_values("Date", kind="stable")


def flat(pattern):
    return BY_TICKER.set_axis([pattern.format(*pair) for pair in BY_TICKER.columns], axis=1).to_csv()


def beside():
    tickers = ",,,,".join(MARKETS)
    blocks = [
        frame[["Close", "Open"]].reset_index().assign(gap="").rename(columns={"gap": ""}) for frame in FRAMES.values()
    ]
    return f"{tickers}\n{pd.concat(blocks, axis=1).to_csv(index=False)}"


TABLES = {
    "ticker above field": BY_TICKER.to_csv(),
    "field above ticker": BY_TICKER.swaplevel(axis=1).to_csv(),
    "unlabeled rows": BY_TICKER.rename_axis(columns=[None, None]).to_csv(),
    "dotted": flat("{}.{}"),
    "field first": flat("{1}_{0}"),
    "tuples": flat("('{1}', '{0}')"),
    "side by side": beside(),
    "long": LONG.to_csv(index=False),
    "long with row numbers": BY_DATE.to_csv(),
    "long with an unknown header": BY_DATE.rename(columns={"Symbol": "Osake"}).to_csv(index=False),
    "long with a sector": BY_DATE.assign(Sector=BY_DATE.Symbol.str.len().map("S{}".format)).iloc[:, ::-1].to_csv(),
    "names written once": LONG.assign(Symbol=LONG.Symbol.mask(LONG.Symbol.duplicated())).to_csv(index=False),
    "dates written once": BY_DATE.assign(Date=BY_DATE.Date.mask(BY_DATE.Date.duplicated())).to_csv(index=False),
}
CLOSES = BY_TICKER.xs("Close", axis=1, level=1)


def check(found, field="c"):
    assert [series.name for series in found] == list(MARKETS)
    for series in found:
        assert_holds(series, MARKETS[series.name][field], DAYS)
        assert codes(series) == []


@pytest.mark.parametrize("title", TABLES)
def test_each_ticker_gives_its_close_or_the_field_asked_for(title):
    found = read(TABLES[title])
    check(found)
    assert {series.column for series in found} == {"Close"}
    assert {"Open", "Close"} <= set(found[0].columns)
    check(read(TABLES[title], column="Open"), "o")


@pytest.mark.parametrize("text", [CLOSES.to_csv(), CLOSES.T.to_csv(), BY_DATE.to_csv(header=False, index=False)])
def test_wide_turned_and_bare_tables(text):
    check(read(text))


def test_a_column_of_a_wide_table_is_one_series():
    [series] = read(CLOSES.to_csv(), column="MA")
    assert (series.name, series.columns) == ("MA", tuple(MARKETS))


def test_four_ordered_instruments_are_no_bars():
    base = bars().c
    curve = pd.DataFrame({f"{years}Y": base + 40 * years + bars(seed=years).c / 10 for years in (1, 2, 5, 10)})
    assert [series.name for series in read(curve.set_index(DAYS).to_csv())] == ["1Y", "2Y", "5Y", "10Y"]


def test_tickers_that_are_numbers():
    numbered = BY_DATE.assign(Symbol=BY_DATE.Symbol.factorize()[0] + 7201).rename(columns={"Symbol": "code"})
    wide = numbered.pivot(index="Date", columns="code", values="Close")
    for text in (numbered.to_csv(index=False), numbered.to_csv(index=False, header=False), wide.to_csv()):
        found = read(text)
        assert [series.name for series in found] == [str(code) for code in range(7201, 7208)]
        assert_holds(found[1], MARKETS["LOW"].c, DAYS)


def test_side_by_side_series_keep_their_own_dates():
    first, second = bars()[["t", "c"]], bars(DAYS[30:] + pd.Timedelta(days=70), seed=2)[["t", "c"]]
    found = read("Date,Gold,Date,Oil\n" + pd.concat([first, second], axis=1).to_csv(index=False, header=False))
    assert [series.name for series in found] == ["Gold", "Oil"]
    assert_holds(found[1], second.c, second.t)


def test_interleaved_ticks_with_times_of_their_own():
    first, second = bars(MINUTES), bars(MINUTES + pd.Timedelta(seconds=1), start=50)
    rows = pd.concat([first.assign(k="X"), second.assign(k="Y")]).sort_values("t")
    assert_holds(read(lines(rows, "{t},{k},{c}"))[1], second.c, second.t)


def test_side_of_a_trade_is_no_instrument():
    trades = bars(MINUTES[:65].repeat(2))
    [series] = read("time,side,price\n" + lines(trades, lambda r: f"{r.t},{['buy', 'sell'][r.v % 2]},{r.c}"))
    assert_holds(series, trades.c, trades.t)


def test_names_are_unique():
    found = read("Date,X,X,X (2)\n" + lines(bars(), "{t},{c},{a}e1,{o}e2"))
    assert len({series.name for series in found}) == 3


def test_named_prices_beside_other_instruments():
    found = read(CLOSES.iloc[:, :3].set_axis(["Gold price", "SPX", "Oil price"], axis=1).to_csv())
    assert [series.name for series in found] == ["Gold price", "SPX", "Oil price"]


@pytest.mark.parametrize(
    "names",
    [
        ["T", "HR", "MS", "OPEN", "AAPL", "IBM", "GE"],
        ["Small Cap", "Time Warner", "Index", "First Solar", "Total Return", "Apple", "Gold"],
        ["AAPL.Close", "VIX", "MSFT.Close", "a", "b", "d", "e"],
    ],
)
def test_names_that_hold_header_words(names):
    found = read(CLOSES.set_axis(names, axis=1).to_csv())
    assert [series.name for series in found] == names
    assert_holds(found[1], MARKETS["LOW"].c, DAYS)


def test_years_along_a_row():
    found = read(CLOSES.set_axis(range(1890, 2020)).T.rename_axis("Name").to_csv())
    assert [series.name for series in found] == list(MARKETS)
    assert_holds(found[1], MARKETS["LOW"].c, pd.date_range("1890", periods=130, freq="YS"))


def test_tickers_that_start_with_digits():
    found = read("ts_code,trade_date,close\n" + lines(bars(), "000001.SZ,{t:%Y%m%d},{c}\n000002.SZ,{t:%Y%m%d},{o}"))
    assert [series.name for series in found] == ["000001.SZ", "000002.SZ"]
    assert_holds(found[1], bars().o, DAYS)
