"""The small version of the evidence must notice a comparison that cries wolf."""

from benchmarks.evidence import differences, laws
from benchmarks.evidence.samples import Run
from ordlib.analysis import difference
from ordlib.inference.families import chance


def misses(rows):
    return "".join(row.what for row in rows if not row.meets_target(errors=3))


def test_laws_that_are_ruled_out_four_times_too_often_fail(monkeypatch):
    monkeypatch.setattr(chance, "p_value", lambda *given, true=chance.p_value: true(*given) / 4)
    assert "ruled out" in misses(laws.clean(Run(quick=True), length=500, full=0, quick=100))


def test_a_difference_whose_error_is_halved_fails(monkeypatch):
    def halved(*pulls, true=difference.error_of_difference):
        error = true(*pulls)
        return error._replace(size=error.size / 2)

    monkeypatch.setattr(difference, "error_of_difference", halved)
    assert "False alarms" in misses(differences.independent(Run(quick=True)))
