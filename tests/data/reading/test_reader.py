"""Whole files of one instrument, laid out as data sites and programs write them. The numbers are made up."""

import numpy as np
import pandas as pd
import pytest

from tests.data.reading.known_bars import DAYS, MINUTES, assert_holds, bars, codes, german, lines, read

DAILY, INTRADAY = bars(), bars(MINUTES)
OHLC = "{o},{h},{l},{c}"


def semicolons(date, fields="ohlc", tail=""):
    return lambda row: ";".join([f"{row.t:{date}}", *(german(getattr(row, name)) for name in fields)]) + tail


def epoch(scale, row):
    return lambda fields: row.format(e=int(fields.t.timestamp()) * scale, **fields._asdict())


def lakhs(number):
    return f"{number // 10**5},{number // 1000 % 100:02},{number % 1000:03}" if number >= 10**5 else f"{number:,}"


# Title: (text above the rows, a row, the name of the series)
DAILY_CLOSES = {
    "stooq": ("Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen", "{t:%F}," + OHLC + ",{v}", "Zamkniecie"),
    "stooq bulk": (
        "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>",
        "AAPL.US,D,{t:%Y%m%d},000000," + OHLC + ",{v},0",
        "AAPL.US",
    ),
    "metastock": ("", "IBM,{t:%y%m%d}," + OHLC + ",{v}", "column 6"),
    "alpha vantage": ("date,1. open,2. high,3. low,4. close,5. volume", "{t:%F}," + OHLC + ",{v}.0", "4. close"),
    "google finance": ("Date,Open,High,Low,Close,Volume", "{t:%-d-%b-%y}," + OHLC + ",{v}", "Close"),
    "marketwatch": ("Date,Open,Close,Volume", '{t:%m/%d/%Y},"{o:,}","{c:,}","{v:,}"', "Close"),
    "wsj": ("Date, Open, High, Low, Close", "{t:%m/%d/%y}, {o}, {h}, {l}, {c}", "Close"),
    "pasted page": ("Date\tOpen\tClose*\tVolume", "{t:%b %-d, %Y}\t{o:,}\t{c:,}\t{v:,}", "Close*"),
    "long dates": ("Date,Close", '"{t:%A, %B %-d, %Y}",{c}', "Close"),
    "unquoted long dates": ("Date,Close", "{t:%b %-d, %Y},{c}", "Close"),
    "bloomberg": (
        "Security,SPX Index,\nStart Date,11/1/2023,\nEnd Date,4/30/2024,\nPeriod,D,\nCurrency,USD,\n,,\n"
        "Date,PX_LAST,PX_VOLUME",
        "{t:%-m/%-d/%Y},{c},{v}",
        "PX_LAST",
    ),
    "refinitiv": (
        "Price History\nVAP: Total,12345\nPrice,Volume,%Volume\n900 - 950,123456,12.5%\n950 - 1000,234567,20.1%\n\n"
        "Exchange Date,Close,Net,%Chg,Open,Low,High,Volume,Turnover - USD",
        "{t:%d-%b-%Y},{c},{r:+},{r:+}%,{o},{l},{h},{v},{v}0",
        "Close",
    ),
    "datastream": ("Name,ACME CORP\nCode,902288\nCURRENCY,U$", "{t:%d/%m/%Y},{c}", "ACME CORP"),
    "crsp": ("PERMNO,date,TICKER,PRC,VOL,RET,SHROUT", "14593,{t:%Y%m%d},AAPL,{c},{v},{r},15000", "AAPL"),
    "coingecko": ("snapped_at,price,market_cap,total_volume", "{t:%F} 00:00:00 UTC,{c},{c}e7,{v}.5", "price"),
    "coinmarketcap": (
        "timeOpen;timeClose;timeHigh;timeLow;name;open;high;low;close;volume;marketCap",
        '"{t:%F}T00:00:00.000Z";"{t:%F}T23:59:59.999Z";"{t:%F}T13:05:00.000Z";"{t:%F}T02:10:00.000Z";"2781";'
        "{o};{h};{l};{c};{v};{c}e7",
        "close",
    ),
    "nse": (
        '"Date ","series ","OPEN ","PREV. CLOSE ","ltp ","close ","vwap ","52W H ","VOLUME ","VALUE ","No of trades "',
        lambda r: (
            f'"{r.t:%d-%b-%Y}","EQ","{r.o:,}","{r.l:,}","{r.h:,}","{r.c:,}","{r.o:,}","1,500.00",'
            f'"{lakhs(r.v)}","{lakhs(r.v)}.50","{r.n}"'
        ),
        "close",
    ),
    "bse": (
        "Date,Open Price,High Price,Low Price,Close Price,WAP,No.of Shares,Spread High-Low,Spread Close-Open",
        "{t:%-d-%B-%Y}," + OHLC + ",{a},{v},{n},{r}",
        "Close Price",
    ),
    "bundesbank": (
        '"";BBEX3.D.USD;BBEX3.D.USD_FLAGS\n"";Euro-Referenzkurs der EZB / 1 EUR = ... USD;\nDezimalstellen;4;\n'
        "Dimension;Eins;\nEinheit;USD;\nKategorie;WEDE;\nStand vom;30.04.2024 16:01:02 Uhr;",
        semicolons("%F", "c", ";"),
        "BBEX3.D.USD",
    ),
    "ecb portal": ('"DATE","TIME PERIOD","US dollar/Euro"', '"{t:%F}","{t:%d %b %Y}","{c}"', "US dollar/Euro"),
    "sdmx": (
        "KEY,FREQ,CURRENCY,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS,UNIT_MULT",
        "EXR.D.USD,D,USD,{t:%F},{c},A,4,0",
        "OBS_VALUE",
    ),
    "boursorama": (
        "date\touv\thaut\tbas\tclot\tvol\tdevise\t",
        "{t:%d/%m/%Y} 00:00\t{o}\t{h}\t{l}\t{c}\t{v}\tEUR\t",
        "clot",
    ),
    "euronext": (
        '"Historical Data"\n"From 2023-11-01 to 2024-04-30"\nFR0000120271\n'
        'Date;Open;High;Low;Last;Close;"Number of Shares"',
        "{t:%d/%m/%Y};{o};{h};{l};{a};{c};{v}",
        "Close",
    ),
    "ariva": ("Datum;Erster;Hoch;Tief;Schlusskurs;Stuecke;Volumen", semicolons("%F", "ohlcvv"), "Schlusskurs"),
    "excel hint": ("sep=;\nDatum;Kurs", semicolons("%d.%m.%y", "c"), "Kurs"),
    "swiss": ("Datum;Kurs", lambda r: f"{r.t:%d.%m.%Y};CHF {r.c:,}".replace(",", "'"), "Kurs"),
    "french": ("Date;Cours", lambda r: f"{r.t:%d/%m/%Y};{german(r.c)} €".replace(".", "\u202f"), "Cours"),
    "brazilian": ("Data;Cotação", lambda r: f"{r.t:%d%m%Y};R$ {german(r.c)}", "Cotação"),
    "finnish words": ("Päivä;Avaus;Ylin;Alin;Päätös;Vaihto", semicolons("%-d.%-m.%Y", "ohlcv"), "Päätös"),
    "close before open": ("Dátum;Záró;Nyitó;Max;Min", semicolons("%Y. %m. %d.", "cohl"), "Záró"),
    "r write.csv": ('"","Date","Close"', '"{n}",{t:%F},{c}', "Close"),
    "r write.table": ('"Date" "Adj Close"', '"{n}" {t:%F} {c}', "Adj Close"),
    "r zoo": ('"Index" "SPY.Open" "SPY.Close" "SPY.Volume"', "{t:%F} {o} {c} {v}", "SPY.Close"),
    "r row names": ("SPY.Open,SPY.Close", "{t:%F},{o},{c}", "SPY.Close"),
    "pandas twice": (",Unnamed: 0,Date,XYZ", "{n},{n},{t:%F},{c}", "XYZ"),
    "pandas series": (",0", "{t:%F},{c}", "0"),
    "pandas printed": ("            Open  Adj Close   Volume\nDate", "{t:%F} {o:8} {c:10} {v:8}", "Adj Close"),
    "stata": ("date,px", "{t:%d%b%Y},{c}", "px"),
    "markdown": ("| Date | Close |\n|:---|---:|", "| {t:%F} | {c} |", "Close"),
    "commented": ("# station 12, 2024\n# date level", "{t:%F}   {c}", "level"),
    "spaced month names": ("Date Close", "{t:%-d %b %Y} {c}", "Close"),
    "whole lines quoted": ('"Date,""Close"""', '"{t:%F},""{c}"""', "Close"),
    "formulas": ("Date,Close", '="{t:%F}",="{c}"', "Close"),
    "serial days": ("Date,Close", lambda r: f"{(r.t - pd.Timestamp('1899-12-30')).days},{r.c}", "Close"),
    "bare serial days": ("", lambda r: f"{(r.t - pd.Timestamp('1899-12-30')).days},{r.c}", "column 2"),
    "date in parts": ("Year,Month,Day,Level", "{t:%Y,%-m,%-d},{c}", "Level"),
    "date last": ("Volume,Close,Date", "{v},{c},{t:%F}", "Close"),
    "units row": ("Date,Depth\n,m", "{t:%F},{c}", "Depth"),
    "group row": (",Prices,,Trading\nDate,Open,Close,Volume", "{t:%F},{o},{c},{v}", "Close"),
    "indicators first": ("Date,SMA 20,Close MA,RSI,Close", "{t:%F},{h},{l},{n},{c}", "Close"),
    "ticker and indicators": ("Date,SPX,MA20,RSI,Volume", "{t:%F},{c},{l},{n},{v}", "SPX"),
    "unknown volume": ("Päivä,Vaihto,Hinta", "{t:%F},{v},{c}", "Hinta"),
    "unknown change": ("Päivä;Muutos;Hinta", "{t:%F};{r}%;{c}", "Hinta"),
    "earlier closes": ("date,pre_close,last_close,close", "{t:%Y%m%d},{o},{h},{c}", "close"),
    "compustat": ("gvkey,iid,caldt,tic,cshtrd,prccd,prchd,prcld", "001690,01,{t:%Y%m%d},AAPL,{v},{c},{h},{l}", "AAPL"),
    "late row numbers": (",Date,x", "30{n:03},{t:%Y%m%d},{c}", "x"),
    "weekday column": ("Date,Weekday,Close", "{t:%F},{t:%a},{c}", "Close"),
    "adjusted earnings": ("Date,Adjusted EPS,Close", "{t:%F},{n},{c}", "Close"),
    "dividend dates": ("Date,Close,Ex date,Dividend", "{t:%F},{c},{t:%Y-%m}-15,0.25", "Close"),
    "short rows": ("Date,Close,Remark", lambda r: f"{r.t:%F},{r.c}" + ",ex dividend" * (r.n % 9 == 0), "Close"),
    "trailing separator": ("Date,Close", "{t:%F},{c},", "Close"),
    "javascript": ("Date,Close", "{t:%a %b %d %Y} 00:00:00 GMT+0100 (Central European Time),{c}", "Close"),
}
INTRADAY_CLOSES = {
    "dukascopy": ("Gmt time,Open,High,Low,Close,Volume", "{t:%d.%m.%Y %T}.000," + OHLC + ",{v}", "Close"),
    "dukascopy local": ("Local time,Ask,Bid,AskVolume", "{t:%d.%m.%Y %T}.000 GMT+0530,{c},{l},{v}", "Ask"),
    "histdata": ("", "{t:%Y%m%d %H%M%S};{o};{h};{l};{c};0", "column 5"),
    "histdata ticks": ("", "{t:%Y%m%d %H%M%S}000,{c},0", "column 2"),
    "kraken": ("", epoch(1, "{e}," + OHLC + ",{v}.25,{n}"), "column 5"),
    "kraken trades": ("", epoch(1, "{e},{c},0.{v}"), "column 2"),
    "coinbase": ("", epoch(1, "{e},{l},{h},{o},{c},{v}"), "column 5"),
    "bitfinex": ("", epoch(1000, "{e},{o},{c},{h},{l},{v}"), "column 3"),
    "binance": ("", epoch(10**6, "{e}," + OHLC + ",{v}.5,{e},{v}00.5,{v},{v}.1,{v}.2,0"), "column 5"),
    "binance trades": ("", epoch(1000, "7000{n:03},{c},0.{v},{v}.5,{e},True,True"), "column 2"),
    "binance futures": (
        "open_time,open,close,volume,close_time,count",
        epoch(1000, "{e},{o},{c},{v},{e},{n}"),
        "close",
    ),
    "polygon": ("v,vw,o,c,h,l,t,n", epoch(10**9, "{v},{n}.5,{o},{c},{h},{l},{e},{v}"), "c"),
    "finam": (
        "<TICKER>;<PER>;<DATE>;<TIME>;<OPEN>;<HIGH>;<LOW>;<CLOSE>;<VOL>",
        "SBER;5;{t:%d/%m/%y};{t:%H%M%S};{o};{h};{l};{c};{v}",
        "SBER",
    ),
    "finam bare": ("", "SBER,5,{t:%Y%m%d},{t:%H%M}," + OHLC + ",{v}", "column 8"),
    "tradestation": ('"Date","Time","Open","Close","Up","Down"', "{t:%m/%d/%Y,%H:%M},{o},{c},{v},{n}", "Close"),
    "interactive brokers": ("date,open,close,average,barCount", "{t:%Y%m%d  %T},{o},{c},{h},{n}", "close"),
    "twelve hours": ("Time,Last", "{t:%b %-d %Y %-I:%M:%S %p},{c}", "Last"),
    "twelve hours apart": ("Date,Time,Last", "{t:%F,%-I:%M %p},{c}", "Last"),
    "spaces": ("Date Time Close", "{t:%F %T} {c}", "Close"),
    "spaces, one header": ("Timestamp Close", "{t:%F %T} {c}", "Close"),
    "joined digits": ("time,price", "{t:%Y%m%d%H%M},{c}", "price"),
    "serial moments": (
        "Time,Price",
        lambda r: f"{(r.t - pd.Timestamp('1899-12-30')) / pd.Timedelta(days=1):.8f},{r.c}",
        "Price",
    ),
    "mid quote": ("timestamp,bid,ask,mid,bid_size", "{t:%FT%T}Z,{l},{h},{c},{v}", "mid"),
    "quotes with no trades": ("time,bid,ask,last", "{t},{c},{h},0.000", "bid"),
    "quotes with an empty last": ("time,bid,ask,last", "{t},{c},{h},", "bid"),
    "spans": ("MTU,Price [EUR/MWh]", "{t:%d.%m.%Y %H:%M} - {t:%d.%m.%Y %H}:59,{c}", "Price [EUR/MWh]"),
    "clock spans": ("Date;Period;Price", "{t:%F};{t:%H:%M} - {t:%H}:59;{c}", "Price"),
    "logger": (
        '"TOA5","site","CR1000","1234"\n"TIMESTAMP","RECORD","Depth"\n"TS","RN","mm"\n"","","Smp"',
        '"{t:%F %T}",{n},{c}',
        "Depth",
    ),
    "clock in parts": ("year,month,day,hour,minute,level", "{t:%Y,%m,%d,%H,%M},{c}", "level"),
    "unix date": ("when,level", "{t:%a %b %e %T} UTC {t:%Y},{c}", "level"),
}
CODE_PAGES = {
    "cp932": ("日付,始値,高値,安値,終値,出来高", "{t:%Y年%-m月%-d日}," + OHLC + ",{v}", "終値"),
    "gbk": ("日期,收盘价,最高价,开盘价,前收盘,涨跌幅,成交量", "{t:%F},{c},{h},{o},{l},{r},{v}", "收盘价"),
    "cp949": ("일자,종가,대비,등락률,시가,거래량,시가총액", "{t:%Y/%m/%d},{c},{r},{r},{o},{v},{v}", "종가"),
    "cp950": (
        "日期,成交股數,開盤價,收盤價,漲跌價差",
        lambda r: f'{r.t.year - 1911}/{r.t:%m/%d},"{r.v:,}",{r.o},{r.c},{r.r}',
        "收盤價",
    ),
    "cp1251": ("Дата;Откр.;Цена;Объём", semicolons("%d.%m.%Y", "ocv"), "Цена"),
    "cp1250": ("Data;Otwarcie;Zamknięcie", semicolons("%F", "oc"), "Zamknięcie"),
    "cp1254": ("Tarih;Açılış;Kapanış", semicolons("%d.%m.%Y", "oc"), "Kapanış"),
    "cp1252": ("Date;Nestlé (€)", semicolons("%d/%m/%Y", "c"), "Nestlé (€)"),
    "cp1257": ("Data;Uždarymo kaina ąčęėįšų", semicolons("%F", "c"), "Uždarymo kaina ąčęėįšų"),
    "koi8-r": ("Дата;Температура воздуха", semicolons("%F", "c"), "Температура воздуха"),
    **dict.fromkeys(
        ["utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-8-sig"], ("Día\tÚltimo", "{t:%F}\t{c}", "Último")
    ),
}


def check(layout, frame, order, encoding="utf-8", unsure=False):
    """It is `unsure` where no header says that the other columns only come with the price."""
    above, row, name = layout
    [series] = read((f"{above}\n{lines(frame[::order], row)}").lstrip("\n").encode(encoding))
    assert_holds(series, frame.c, frame.t)
    assert (series.name, series.kind, codes(series)) == (
        name,
        "levels" if name == "Depth" else "prices",
        ["other_columns"] if unsure else [],
    )


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("title", DAILY_CLOSES)
def test_daily_layouts(title, order):
    check(DAILY_CLOSES[title], DAILY, order, unsure=title == "ticker and indicators")


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("title", INTRADAY_CLOSES)
def test_intraday_layouts(title, order):
    check(INTRADAY_CLOSES[title], INTRADAY, order, unsure=title in ("kraken trades", "binance trades"))


@pytest.mark.parametrize("encoding", CODE_PAGES)
def test_encodings(encoding):
    check(CODE_PAGES[encoding], DAILY, 1, encoding)


@pytest.mark.parametrize(
    ("above", "row", "name"),
    [
        ("", "{c}", "column 1"),
        ("", "{c:,}", "column 1"),
        ("", "{c:.18e}", "column 1"),
        ("", "  {c} mm", "column 1"),
        ("", "{n},{c}", "column 2"),
        ("", "{n} {c}", "column 2"),
        ("", "{o} {h} {l} {c} {v}", "column 4"),
        ("", lambda r: german(r.c), "column 1"),
        ("", lambda r: f"{r.n / 8}\t{r.c}", "column 2"),
        ("Kurs, EUR", lambda r: str(r.c).replace(".", ","), "Kurs, EUR"),
        ("My prices of 2024\n\nS&P 500", "{c}", "S&P 500"),
        ("time_ms,x", "30{n:03},{c}", "x"),
        ("x,", "{c},", "x"),
        ('"x"', '"{n}" {c}', "x"),
        (",0", "{n},{c}", "0"),
        ("Time (s),Position (mm)", "{n}.5,{c}", "Position (mm)"),
        ("Time,Price", lambda r: f"{r.t + pd.Timedelta(minutes=r.n):%H:%M},{r.c}", "Price"),
    ],
)
def test_layouts_with_no_dates(above, row, name):
    [series] = read(f"{above}\n{lines(DAILY, row)}")
    assert_holds(series, DAILY.c)
    assert (series.name, codes(series)) == (name, [])


@pytest.mark.parametrize("separator", [",", " ", ";", ", "])
def test_one_row_of_numbers(separator):
    assert_holds(read(separator.join(map(str, DAILY.c)))[0], DAILY.c)


@pytest.mark.parametrize("ending", ["\r\n", "\r", "\r\r\n", "\n\n"])
def test_line_ends(ending):
    [series] = read(("Date,Close\n" + lines(DAILY, "{t:%F},{c}")).replace("\n", ending))
    assert_holds(series, DAILY.c, DAYS)
    assert codes(series) == []


@pytest.mark.parametrize("size", [1, 2, 3, 5])
def test_a_few_rows(size):
    frame = DAILY[10 : 10 + size]
    [series] = read("Date,Open,High,Low,Close,Volume\n" + lines(frame, "{t:%m/%d/%Y}," + OHLC + ",{v}"))
    assert_holds(series, frame.c, frame.t)


def test_sensor_noise_is_steps():
    noise = (20 + 0.3 * np.random.default_rng(0).standard_normal(130)).round(2)
    [series] = read("time;Temperature (°C)\n" + lines(INTRADAY.assign(c=noise), "{t};{c} °C"))
    assert_holds(series, noise, MINUTES)
    assert (series.kind, codes(series)) == ("steps", [])
