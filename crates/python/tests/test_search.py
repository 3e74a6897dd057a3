"""`solve` against exhaustive search."""

from itertools import islice, product, takewhile
from math import isqrt

from hypothesis import given, settings
from hypothesis import strategies as st

import varga

seeded = settings(max_examples=300, deadline=None, derandomize=True, database=None)


def search(d, n, bound):
    squares = ((n + d * y * y, y) for y in range(1, bound + 1))
    found = [(isqrt(s), y) for s, y in squares if 0 < s <= bound**2 and isqrt(s) ** 2 == s]
    return sorted(found)


@seeded
@given(st.integers(-20, 200), st.integers(-200, 200))
def test_a_right_side(d, n):
    expected = search(d, n, 2000)
    assert sorted(varga.solve(d, rhs=n, max=2000)) == expected
    if expected:
        assert varga.solve(d, rhs=n).solvable
    if d > 0:
        lazy = takewhile(lambda point: max(point) <= 2000, varga.solutions(d, rhs=n))
        assert list(lazy) == expected


@seeded
@given(st.tuples(*[st.integers(-6, 6)] * 5, st.integers(-40, 40)), st.booleans())
def test_any_conic(coefficients, positive):
    a, b, c, d, e, f = coefficients
    text = f"({a})x^2 + ({b})xy + ({c})y^2 + ({d})x + ({e})y + ({f}) = 0"
    expected = [
        (x, y)
        for x, y in product(range(1 if positive else -25, 26), repeat=2)
        if a * x * x + b * x * y + c * y * y + d * x + e * y + f == 0
    ]
    assert sorted(varga.solve(text, max=25, positive=positive)) == expected


def test_the_callers_thread_agrees_with_a_watched_one():
    for d in [*range(-3, 300), 10**10 + 19, 2**36 - 1, 2**36 + 1]:
        quick, watched = varga.solve(d), varga.solve(d, threads=1)
        assert repr(quick) == repr(watched)
        assert [x * x - d * y * y for x, y in quick] == [1] * (d > 0 and isqrt(d) ** 2 != d)


def test_solutions_go_on_where_solve_stops():
    first = varga.solve("x^2 = 24y + 1")
    assert (len(first), first.finite) == (10, False)
    assert list(islice(varga.solutions("x^2 = 24y + 1"), 50)) == varga.solve(
        "x^2 = 24y + 1", count=50
    )
