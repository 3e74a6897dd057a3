"""Bad input and limits."""

from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import varga


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: varga.solve("1/0"), "divides by zero"),
        (lambda: varga.solve("--help"), "--help"),
        (lambda: varga.solve(None), "not NoneType"),
        (lambda: varga.solve(61, count=True), "needs a value"),
        (lambda: varga.solve("x = y", positive="no"), "True or False"),
        (lambda: varga.solve(False), "Eq"),
        (lambda: varga.cf(True), "Eq"),
        (lambda: varga.solve("\frac{n(n+1)}{2} = m^2"), "raw string"),
        (lambda: varga.solve("x^2 - 2\nu^2 = 1"), "raw string"),
        (lambda: varga.solve("x = y", rhs=7), "^rhs goes with a D"),
        (lambda: varga.remainders([]), "pairs"),
        (lambda: varga.remainders(5), "pairs"),
        (lambda: varga.trace(13, start=4), "pair"),
        (lambda: varga.trace(13, rule="euler"), "possible values are bhaskara, narayana"),
        (lambda: varga.solve(61, count=0), "cannot read count"),
        (lambda: varga.solve(61, count=2, nth=2), "^count cannot be used with nth"),
        (lambda: varga.solutions("x^3 = y"), "degree"),
        (lambda: varga.cf(float("inf")), "finite"),
        (lambda: varga.approx(Decimal("nan")), "finite"),
        (lambda: varga.remainders([(1, 2, 3)]), "pair"),
        (lambda: varga.table("2..100"), "range"),
        (lambda: varga.table([2], columns=["d", "size"]), "possible values"),
        (lambda: varga.table([2], columns=["d", "d"]), "twice"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: varga.solve(10**20 + 39), "8535185319 digits.* max_digits=N"),
        (lambda: varga.solve(10**20 + 39, rhs=4), r"\nsize\(D, rhs=N\) describes"),
        (lambda: varga.solve(61, max_digits=9), "max_digits=N"),
        (lambda: varga.size(10**80 + 129, time_limit=0.05), "time_limit=SECONDS"),
        (lambda: varga.solve("x = y", count=10**15, max_memory=1), "max_memory=MIB"),
        (lambda: varga.cf(10**30 + 57, max_memory=1), "max_memory=MIB"),
        (lambda: varga.solve(10**50, max_input_digits=20), "max_input_digits=N"),
        (lambda: varga.kuttaka(-(1 << 4_000_000), 3, 1), "max_input_digits=N"),
        (lambda: varga.cf(Fraction(1, 1000), max_input_digits=3), "max_input_digits=N"),
    ],
)
def test_limits(call, message):
    with pytest.raises(varga.LimitError, match=message):
        call()


anything = st.one_of(
    st.text("0123456789xy+-*/^()=.,:[]; √e\0"),
    st.text(),
    st.integers(),
    st.floats(),
    st.fractions(),
    st.decimals(),
    st.binary(),
    st.none(),
    st.lists(st.tuples(st.integers(), st.integers())),
)


@settings(max_examples=500, deadline=None, derandomize=True, database=None)
@given(st.sampled_from(["solve", "size", "unit", "trace", "cf", "approx", "remainders"]), anything)
def test_any_input_has_an_answer_or_a_message(name, value):
    try:
        said = repr(getattr(varga, name)(value, time_limit=0.02, max_digits=10_000))
    except (ValueError, varga.LimitError) as error:
        said = str(error)
    assert said


def test_deep_nesting():
    assert varga.solve("(" * 150 + "2" + ")" * 150) == [(3, 2)]
    with pytest.raises(varga.LimitError):
        varga.solve("(" * 100_000 + "2" + ")" * 100_000)
