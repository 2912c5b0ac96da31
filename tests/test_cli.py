import errno
import io
import json
import os
import runpy
import signal
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from ordlib import cli
from ordlib.analysis import analyze
from ordlib.cli import arguments
from ordlib.data.reading import read_series
from ordlib.report.results import law_words, tail_words
from ordlib.report.vocabulary import words_of
from tests.data.made_up import dated, on_ticks, prices


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "first.csv"
    dated(prices(1.5, 700)).rename("close").rename_axis("date").to_csv(path)
    return str(path)


def fit(capsys, *arguments):
    status = cli.main(["fit", *map(str, arguments)])
    return status, *capsys.readouterr()


def test_the_text_is_the_answer_alone_and_details_add_the_tests(file, capsys):
    status, out, err = fit(capsys, file)
    assert (status, err) == (0, "")
    heading, *lines = out.strip().splitlines()
    assert heading == f"{file}: close (700 values, 2000-01-03 to 2002-09-06; studied: percent changes)"
    found = analyze(read_series(file)[0])
    assert [line.strip() for line in lines] == found.verdict.splitlines()
    details, words = fit(capsys, file, "--details")[1], words_of(found)
    assert details.startswith(out.strip())
    for part in (found.cross_checks, law_words.describe(found.laws, words), tail_words.describe(found.tail, words)):
        assert all(line in details for line in str(part).splitlines())


def test_a_typed_unit_reaches_the_sentence_the_table_the_json_and_the_script(file, tmp_path, capsys):
    flags = [file, "--kind", "levels", "--unit", "kPa"]
    assert " kPa or more" in fit(capsys, *flags)[1] and " kPa" in fit(capsys, *flags, "--brief")[1]
    assert json.loads(fit(capsys, *flags, "--json", "--save", tmp_path)[1])[0]["unit"] == "kPa"
    assert " kPa or more" in runpy.run_path(str(tmp_path / "first-close-script.py"))["analysis"].verdict


def test_every_flag_reaches_the_library(tmp_path, capsys):
    path = tmp_path / "bars.csv"
    pd.DataFrame({"Open": dated(prices(1.5, 700)), "Close": dated(prices(1.5, 700)) + 0.1}).to_csv(path)
    flags = "--column Open --kind levels --start 2000-03 --end 2002 --skip-gaps --dim 5 --method paper --seed 3"
    flags += " --horizon 2 --cycle 10 --skip-faults --centering mean"
    (record,) = json.loads(fit(capsys, path, "--json", *flags.split())[1])
    settings = {"kind": "levels", "start": "2000-03", "end": "2002", "skip_gaps": True, "dim": 5, "method": "paper"}
    settings |= {"seed": 3, "horizon": 2, "cycle": 10, "skip_faults": True, "centering": "mean"}
    assert record["settings"] == settings | {"kind_guessed": False}
    found = analyze(read_series(path, column="Open")[0], **record["settings"])
    assert (record["column"], record["count"], record["q"]) == ("Open", 658, found.q)


def test_every_guess_about_a_file_can_be_overruled_and_the_script_repeats_it(tmp_path, capsys):
    path = tmp_path / "gauge.csv"
    rows = [f"0{day}/02/2024;{day};1,{day}00" for day in range(1, 8)]
    path.write_text("\n".join(["a;b;c", "day;count;depth", *rows]))
    flags = ["--header", 2, "--time", "day", "--column", "depth", "--decimal", ",", "--date-order", "month first"]
    (record,) = json.loads(fit(capsys, path, *flags, "--missing", 1.3, "--json", "--save", tmp_path)[1])
    assert (record["count"], record["first_time"][:10], record["last_time"][:10]) == (6, "2024-01-02", "2024-07-02")
    again = runpy.run_path(str(tmp_path / "gauge-depth-script.py"))["series"]
    assert (list(again.values), again.times[-1].month) == ([1.1, 1.2, 1.4, 1.5, 1.6, 1.7], 7)


def test_a_refused_file_costs_one_line_and_the_others_are_fitted(file, tmp_path, capsys):
    (tmp_path / "empty.csv").touch()
    status, out, err = fit(capsys, tmp_path / "empty.csv", file, tmp_path / "absent.csv", tmp_path, "--json")
    assert status == 1
    assert len(err.splitlines()) == 3
    (record,) = json.loads(out)
    assert (record["file"], record["name"], record["kind"], record["count"]) == (file, "close", "prices", 700)
    assert record["interval"][0] < record["q"] < record["interval"][1]


def test_a_bad_option_is_told_once_before_any_file_is_read(capsys):
    with pytest.raises(SystemExit, match="2"):
        cli.main(["fit", "a.csv", "b.csv", "--start", "soon"])
    assert capsys.readouterr().err.count("start must be a date") == 1


def test_wildcards_work_where_the_shell_leaves_them(file, tmp_path, capsys):
    assert [record["file"] for record in json.loads(fit(capsys, tmp_path / "*.csv", "--json")[1])] == [file]


def test_origins_in_text_and_json(file, capsys):
    assert "past volatility" in fit(capsys, file, "--origins")[1]
    (record,) = json.loads(fit(capsys, file, "--origins", "--json")[1])
    assert record["origins"]["reach"][-1]["q"] == record["q"]
    assert record["origins"]["horizon"][0]["q"] == record["q"]
    assert record["origins"]["rolling"][-1]["end"] == record["last_time"]


def test_files_are_compared_with_the_first(tmp_path, capsys):
    paths = [tmp_path / f"{name}.csv" for name in ("thin", "heavy", "short")]
    for path, values in zip(paths, (prices(1, 3000), prices(2, 3000, seed=1), prices(count=60)), strict=True):
        dated(values).rename("close").rename_axis("date").to_csv(path)
    status, out, _ = fit(capsys, *paths, "--compare")
    assert status == 0
    assert 'q is higher for "heavy: close"' in out
    thin, heavy, short = json.loads(fit(capsys, *paths, "--compare", "--json")[1])
    assert thin["comparison"] is None
    assert heavy["comparison"]["difference"] == pytest.approx(heavy["q"] - thin["q"])
    assert (heavy["comparison"]["p_value"] < 0.001, heavy["comparison"]["paired"]) == (True, True)
    assert "has no q" in short["comparison"]["reason"]


def test_periods_are_compared_and_a_bad_split_loses_nothing(file, capsys):
    (record,) = json.loads(fit(capsys, file, "--periods", "year", "--json")[1])
    assert [(period["name"], period["count"]) for period in record["periods"]] == [
        ("2000", 260),
        ("2001", 261),
        ("2002", 179),
    ]
    assert record["periods"][1]["comparison"]["against"] == "2000"
    status, out, err = fit(capsys, file, "--periods", "soon")
    assert (status, "q = " in out, '"soon" is no date' in err) == (1, True, True)


def test_many_series_print_their_table_first_or_alone(tmp_path, capsys):
    path = tmp_path / "stocks.csv"
    tickers = {
        f"AB{letter}": dated(on_ticks(prices(1.5, 250, seed), 0.2))
        for seed, letter in enumerate("ABCDEFGHIJKLMNOPQRST")
    }
    pd.DataFrame(tickers).rename_axis("date").to_csv(path)
    status, brief, _ = fit(capsys, path, "--brief", "--save", tmp_path / "out")
    assert status == 0 and all(ticker in brief for ticker in tickers) and len(brief.split()) < 500
    assert len(list((tmp_path / "out").iterdir())) == 4
    assert pd.read_csv(tmp_path / "out" / "ordlib-summary.csv")["name"].tolist() == list(tickers)


def test_a_series_that_fails_has_its_row_in_the_table(file, tmp_path, capsys):
    (tmp_path / "undated.txt").write_text("\n".join(map(str, prices(count=200))))
    status, out, _ = fit(capsys, file, tmp_path / "undated.txt", "--start", "2001")
    assert status == 1 and out.startswith("All series:")
    assert out.index("has no times") < out.index(f"{file}: close (")


def test_saved_files_stay_in_their_folder_and_apart(tmp_path, capsys):
    path = tmp_path / "a.csv"
    dated(prices(1.5, 700)).rename("../=b").rename_axis("date").to_csv(path)
    assert fit(capsys, path, path, "--save", tmp_path / "out")[0] == 0
    endings = ("curve.csv", "patterns.csv", "result.json", "script.py", "methods.txt")
    expected = {f"{stem}-{ending}" for stem in ("a-b", "a-b-2") for ending in endings}
    expected |= {"ordlib-figure.pdf", "ordlib-table.tex", "ordlib-summary.csv", "ordlib-references.bib"}
    assert {saved.name for saved in (tmp_path / "out").iterdir()} == expected
    again = runpy.run_path(str(tmp_path / "out" / "a-b-script.py"))["analysis"]
    assert json.loads((tmp_path / "out" / "a-b-result.json").read_text())["q"] == again.fit.q


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def years(tmp_path):
    """Two short files of one name."""
    paths = [tmp_path / year / "data.csv" for year in ("2023", "2024")]
    for seed, path in enumerate(paths):
        path.parent.mkdir()
        dated(prices(1.5, 40, seed)).rename("close").rename_axis("date").to_csv(path)
    return paths


def test_saving_replaces_nothing_unless_asked(years, tmp_path, capsys):
    out = tmp_path / "out"
    assert fit(capsys, years[0], "--save", out)[0] == 0
    first = contents(out)
    status, _, err = fit(capsys, years[1], "--save", out)
    assert (status, "--overwrite" in err, contents(out)) == (1, True, first)
    assert fit(capsys, years[1], "--save", out, "--overwrite")[0] == 0
    assert contents(out).keys() == first.keys()
    assert ascii(str(years[1])) in (out / "data-close-script.py").read_text()


def test_saving_never_replaces_an_input(years, capsys):
    later = years[1].rename(years[1].with_name("data-close-curve.csv"))
    before = later.read_bytes()
    status, _, err = fit(capsys, years[0], later, "--save", later.parent / ".." / "2024", "--overwrite")
    assert (status, "is an input" in err, later.read_bytes()) == (1, True, before)


def test_a_full_disk_leaves_the_old_files_whole(years, tmp_path, capsys, monkeypatch):
    def write_until_full(path, content):
        write(path, content[:500])
        if len(content) > 500:
            raise OSError(errno.ENOSPC, "No space left on device")

    out, write = tmp_path / "out", Path.write_bytes
    fit(capsys, years[0], "--save", out)
    first = contents(out)
    monkeypatch.setattr(Path, "write_bytes", write_until_full)
    status, _, err = fit(capsys, years[1], "--save", out, "--overwrite")
    assert (status, "No space" in err, contents(out)) == (1, True, first)


def test_a_dash_is_standard_input_also_in_the_script(years, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(years[0].read_bytes())))
    (record,) = json.loads(fit(capsys, "-", "--json", "--save", tmp_path)[1])
    again = runpy.run_path(str(tmp_path / "close-script.py"))["series"]
    assert record["count"] == len(again.values) == 40


def test_files_may_stand_between_flags_and_a_marker_may_be_any_number():
    request = arguments.parse(["fit", "a.csv", "--brief", "b.csv", "--missing", "-1e30", "-"])
    assert (request.files, request.reading["missing"]) == (["a.csv", "b.csv", "-"], -1e30)
    assert arguments.parse(["fit", "--brief", "--", "-a.csv"]).files == ["-a.csv"]


@pytest.mark.parametrize(("flags", "value"), [([], "auto"), (["--skip-gaps"], True), (["--no-skip-gaps"], False)])
def test_a_flag_that_is_automatic_can_be_turned_on_and_off(flags, value):
    assert arguments.parse(["fit", "a.csv", *flags]).settings["skip_gaps"] == value


def test_running_out_of_memory_costs_one_line(years, capsys, monkeypatch):
    monkeypatch.setattr("ordlib.cli.fit.analyze", lambda *_, **__: bytearray(2**62))
    status, _, err = fit(capsys, *years)
    assert (status, err.count("not enough memory")) == (1, 2)


INTERRUPTED_COMMAND = """
import signal, sys, ordlib_command
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(lambda event, about: (event, str(about[:1] and about[0])) == {} and signal.raise_signal(signal.SIGINT))
sys.exit(ordlib_command.main())
"""


@pytest.mark.skipif(os.name != "posix", reason="Needs signals.")
@pytest.mark.parametrize("starting", [True, False])
def test_ctrl_c_ends_the_command_by_the_signal_and_quietly(starting, file):
    script = INTERRUPTED_COMMAND.format(("import", "numpy") if starting else ("open", file))
    done = subprocess.run([sys.executable, "-c", script, "fit", file], capture_output=True)
    assert (done.returncode, done.stderr) == (-signal.SIGINT, b"")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="Needs a device that is always full.")
def test_a_full_output_costs_one_line(years, capsys, monkeypatch):
    with Path("/dev/full").open("w") as full:
        monkeypatch.setattr(sys, "stdout", full)
        status, _, err = fit(capsys, years[0])
    assert (status, err) == (1, "ordlib: cannot write the output: No space left on device.\n")


def test_a_closed_output_does_not_stop_the_saving(years, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    assert fit(capsys, years[0], "--save", tmp_path)[0] == 0
    assert (tmp_path / "data-close-result.json").exists()


def test_a_folder_that_cannot_be_made_is_an_error_line(file, capsys):
    status, _, err = fit(capsys, file, "--save", file)
    assert status == 1
    assert "cannot save" in err


def test_a_control_character_in_a_name_never_reaches_the_terminal(capsys):
    assert "\x1b" not in fit(capsys, "a\x1b[2J\nb.csv")[2]


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_output_survives_a_windows_code_page(tmp_path, flags):
    path = tmp_path / "prices.csv"
    dated(on_ticks(prices(1.5, 700), 0.3)).rename("日経").rename_axis("date").to_csv(path)
    done = subprocess.run(
        [sys.executable, "-m", "ordlib.cli", "fit", path, "--details", *flags],
        env=os.environ | {"PYTHONIOENCODING": "cp437"},
        capture_output=True,
        check=True,
    )
    assert json.loads(done.stdout)[0]["name"] == "日経" if flags else b"rounded to" in done.stdout


@pytest.mark.parametrize("places", [["app.py"], ["ordlib/_app/app.py", "app.py"]])
def test_app_prefers_the_packaged_script_and_passes_options_on(places, tmp_path, monkeypatch):
    for place in places:
        (tmp_path / place).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / place).touch()
    calls = []
    monkeypatch.setattr(cli, "__file__", str(tmp_path / "ordlib" / "cli" / "__init__.py"))
    monkeypatch.setattr("streamlit.web.cli.main", lambda arguments, **options: calls.append(arguments))
    cli.main(["app", "--server.port", "8600"])
    ((command, script, *options),) = calls
    assert (command, Path(script), options) == ("run", (tmp_path / places[0]).resolve(), ["--server.port", "8600"])
