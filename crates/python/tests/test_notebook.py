"""What a notebook shows, and tables."""

from itertools import count, islice

import pytest

import varga


@pytest.mark.parametrize(
    ("result", "words"),
    [
        (varga.solve(61), "solve 61"),
        (varga.solve(3, rhs=2), "solve 3 --rhs 2"),
        (varga.trace(97), "trace 97"),
        (varga.check(2, 99, 70), "check 2 99 70"),
        (varga.approx(2, count=3), "approx 2 --count 3"),
        (varga.size(61, time_limit=9), "size 61"),
    ],
    ids=type,
)
def test_results_show_as_in_the_command(result, words, command):
    assert command(*words.split(), "--format", "html").stdout + "</div>" in result._repr_html_()
    assert result._repr_latex_() == command(*words.split(), "--format", "latex").stdout


def test_a_trace_has_its_table_and_its_wheel():
    html = varga.trace(97)._repr_html_()
    assert 0 < html.index("<table") < html.index("<svg")
    assert "9 &lt; 12" in varga.trace(13)._repr_html_()


def test_long_answers_do_not_swamp_the_page():
    answer = varga.solve(10**10 + 19)
    assert "digits; full=True shows all" in answer._repr_html_()
    assert len(answer._repr_html_()) < 2000
    assert len(varga.solve(10**10 + 19, full=True)._repr_html_()) > 100_000
    assert varga.solve("x = y", count=50_000)._repr_html_() is None


def test_a_table_takes_values_as_it_needs_them():
    rows = varga.table((n * n + 1 for n in count(1)), columns=["line", "period"])
    assert list(islice(rows, 500)) == [{"line": n, "period": 1} for n in range(1, 501)]


def test_a_row_that_fails_says_so_and_the_rest_follow():
    with pytest.warns(UserWarning, match="D = 49.*square") as warned:
        rows = list(varga.table([2, 49, "<b>", 61, 3], max_digits=5))
    assert len(warned) == 1
    assert [row["x"] for row in rows] == [3, None, None, None, 2]
    assert ["error" in row for row in rows] == [False, True, True, True, False]
    assert next(varga.table([3], rhs=-1))["solvable"] is False


@pytest.mark.parametrize("text", ["1/0", "-3/00", "1/2", "0.5"])
def test_a_value_that_is_no_d_has_a_row(text: str) -> None:
    with pytest.warns(UserWarning, match="line 1"):
        bad, good = varga.table([text, 2])
    assert (bad["x"], "error" in bad, good["x"]) == (None, True, 3)
