import re
import shutil
import subprocess

import numpy as np
import pytest

from ordlib import analyze
from ordlib.publish import bibtex, latex_table, print_figure
from ordlib.publish.latex import escaped


def rows(table):
    return [line.strip().removesuffix(r" \\").split(" & ") for line in table.splitlines() if line.endswith(r"\\")][1:]


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("S&P 5% $x_1 #{a}", r"S\&P 5\% \$x\_1 \#\{a\}"),
        (r"\input ~^", r"{\textbackslash}input {\textasciitilde}{\textasciicircum}"),
        ("[a]*<", r"{[}a]{*}\ensuremath{<}"),
        ("a--b''\n\0c", "a-{}-b'{}'  c"),
        ("An\u0303o ½ °F", r"A\~no {\textonehalf} {\textdegree}F"),
        ("ąđ", r"{\fontencoding{T1}\selectfont\k{a}}{\fontencoding{T1}\selectfont{\dj}}"),
        ("Ж", r"\ifdefined\Umathcode Ж\else ?\fi{}"),
        ("日経225", r"\ifdefined\Umathcode 日経\else ??\fi{}225"),
    ],
)
def test_text_is_escaped(text, latex):
    assert escaped(text) == latex


def test_a_row_has_the_numbers_of_its_analysis(clean):
    ((name, steps, q, interval, law, tail),) = rows(latex_table(clean))
    low, high = clean.fit.interval
    assert (name, steps, q, interval) == ("clean", "3,000", f"{clean.fit.q:.2f}", f"{low:.2f} to {high:.2f}")
    assert law.startswith(clean.laws.fits[clean.laws.best].family.name)
    assert tail.startswith(f"{clean.tail.exponent:.1f} ({clean.tail.interval[0]:.1f} ")


def test_footnotes_say_why_a_q_is_missing_or_means_nothing(skewed, short):
    table = latex_table(skewed, short)
    footnotes = dict(re.findall(r"^ +\\textsuperscript\{(\w)\}(.*)", table, re.MULTILINE))
    first, second = (footnotes[row[2].rstrip("}")[-1]] for row in rows(table))
    assert first.startswith(escaped(skewed.caveat))
    assert second.startswith("At least 100 steps")


def test_no_law_is_named_alone_if_others_fit():
    rng = np.random.default_rng(0)
    table = latex_table(analyze(rng.normal(size=3000), kind="steps"), analyze(rng.standard_t(3, 150), kind="steps"))
    assert [row[4] for row in rows(table)] == ["Gaussian", "cannot tell"]


def test_different_methods_are_told_apart(clean):
    table = latex_table(clean, analyze(clean.series, method="paper", dim=5))
    assert [row[0] for row in rows(table)] == ["clean", "clean (2)"]
    assert "From pooled shuffles at $D = 4$." in table
    assert "From one shuffle at $D = 5$." in table


def test_many_series_fill_several_tables(clean):
    table = latex_table(*[clean] * 41)
    assert (table.count(r"\begin{table*}"), table.count("\n    clean")) == (3, 41)


@pytest.mark.skipif(not (shutil.which("pdflatex") and shutil.which("bibtex")), reason="No TeX on the path.")
def test_tex_compiles_it_all(clean, skewed, short, tmp_path):
    letters = "".join(map(chr, [*range(0x250), *range(0x390, 0x3D0), *range(0x2010, 0x2030), 0x416, 0x65E5, 0x1F600]))
    letters += "€℃™−∞≈≤≥‰"
    names = [letters[start : start + 30] for start in range(0, len(letters), 30)]
    table = latex_table(*[clean] * len(names), skewed, short, names=[*names, "[skewed]", "*short"])
    (tmp_path / "figure.pdf").write_bytes(print_figure(clean))
    (tmp_path / "cited.bib").write_text(bibtex())
    body = table + r"\includegraphics{figure}\nocite{*}\bibliographystyle{plain}\bibliography{cited}"
    document = rf"\documentclass{{article}}\usepackage{{graphicx}}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "paper.tex").write_text(document, encoding="utf-8")
    for command in (["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper"], ["bibtex", "paper"]):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout[-2000:]
    assert "A.~Mateos~Roig, L.~Zunino, and F.~Olivares" in (tmp_path / "paper.bbl").read_text()
