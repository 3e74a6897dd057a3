"""Python's own types, in and out."""

import copy
import inspect
import pickle
import re
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import islice

import gmpy2
import numpy
import pytest
import sympy
from sympy.abc import a, b, x, y

import varga
from varga._results import solution

LEAST = [(1766319049, 226153980)]


class Foreign:
    """An integer as Sage has them."""

    def __index__(self):
        return 61


@pytest.mark.parametrize(
    "d",
    [61, "2^6-3", Fraction(61), Decimal(61), Decimal("6.1e1"), Foreign()]
    + [numpy.int64(61), numpy.uint8(61), gmpy2.mpz(61), gmpy2.mpq(61), sympy.Integer(61)],
)
def test_integers_of_every_kind(d):
    for answer in varga.solve(d), varga.solve(d, count=numpy.int32(1)):
        assert answer == LEAST
        assert type(answer[0].x) is int
    assert next(varga.table([d]))["d"] == varga.size(d).d == 61


@pytest.mark.parametrize(
    "call",
    [
        lambda: varga.solve(61.0),
        lambda: varga.solve(61, rhs=1.0),
        lambda: varga.solve(61, max=1e6),
        lambda: varga.solve(numpy.float32(61)),
        lambda: varga.solve(x**2 - 61.0 * y**2 - 1),
        lambda: varga.size(sympy.Float(61)),
        lambda: varga.check(2, 3.0, 2),
        lambda: varga.remainders([(2.0, 3)]),
        lambda: list(varga.table([2.0])),
    ],
)
def test_a_float_is_no_integer(call):
    with pytest.raises(ValueError, match="float") as caught:
        call()
    assert isinstance(caught.value, TypeError)


@pytest.mark.parametrize(
    "value",
    [0.1, -2.5, 7.0, 1e300, 5e-324, numpy.float32(0.1), Fraction(7), Fraction(-3, 10**700)]
    + [Decimal("3.43"), Decimal(7), Decimal("7e2"), Decimal("-1.5e-700"), Decimal("1e700")],
)
def test_a_value_is_taken_exactly(value):
    exact = Fraction(*value.as_integer_ratio())
    assert list(varga.cf(value).convergents())[-1] == exact
    assert varga.approx(value, max_den=exact.denominator) == [exact]


def test_sympy():
    assert varga.solve(x**2 - 61 * y**2 - 1, positive=True, count=1) == LEAST
    assert varga.solve(sympy.Poly(x**2 - 61 * y**2 - 1), positive=True, count=1) == LEAST
    houses = varga.solve(sympy.Eq(b**2, a * (a + 1) / 2), positive=True, count=4)
    assert houses[3]._asdict() == {"a": 288, "b": 204}
    assert varga.solve(sympy.Eq(x, 10**5000 * y), positive=True, count=1) == [(10**5000, 1)]
    assert varga.cf((1 + sympy.sqrt(5)) / 2).period == (1,)
    assert varga.cf(1 / (1 + sympy.sqrt(2))).terms == (0, 2)
    assert varga.cf(sympy.Rational(-7, 3)).terms == (-3, 1, 2)


@pytest.mark.parametrize(
    "expression",
    [
        sympy.Symbol("xy") - 6,
        sympy.Function("f")(x) - 6,
        sympy.pi - x,
        sympy.E * x - 6,
        sympy.I * x - 6,
        x - sympy.Symbol("x", positive=True) ** 2,
        x**3 - y,
        2**x - y,
        sympy.sqrt(x) - sympy.sqrt(y),
        x < y,
        sympy.Eq(x, x),
        x**2 - 2 * y**2 == 1,
        sympy.Poly(x**2 + y**2 - 3, modulus=5),
        sympy.Eq(x, y) | (x > 0),
    ],
)
def test_sympy_is_never_misread(expression):
    with pytest.raises(ValueError, match="."):
        varga.solve(expression)


def test_subscripts_and_conditions():
    x1, x2 = sympy.symbols("x_1 x2")
    assert varga.solve(x1**2 - 2 * x2**2 - 1, positive=True, count=1)[0]._asdict() == {
        "x1": 3,
        "x2": 2,
    }
    text = "x^2 + y^2 = 25, x > 3"
    assert sorted(varga.solutions(text)) == sorted(varga.solve(text)) == [(4, -3), (4, 3), (5, 0)]


def test_sympys_conditions_and_names():
    circle = sympy.Eq(x**2 + y**2, 25)
    assert varga.solve(circle & (x > 3) & sympy.Ne(y, 0)) == [(4, -3), (4, 3)]
    assert varga.solve([x**2 + y**2 - 25, x > 3, y <= -1]) == [(4, -3)]
    alpha, beta = sympy.symbols("alpha beta")
    squares = varga.solve(sympy.Eq(sympy.binomial(alpha, 2), beta**2), positive=True, nth=2)
    assert squares[0]._asdict() == {"α": 9, "β": 6}


def test_a_number_of_sympys_is_itself():
    for d in range(2, 30):
        expansion = sympy.continued_fraction_periodic(0, 1, d)
        ours = varga.cf(sympy.sqrt(d))
        assert [*ours.prefix, *([list(ours.period)] if ours.period else [])] == expansion
        assert varga.cf(expansion).terms == ours.terms
    assert varga.approx(sympy.log(8, 2), max_den=100) == [3]


def test_switches_take_any_truth():
    for yes, no in (True, False), (1, 0), (numpy.True_, numpy.False_):
        assert len(varga.solve("x^2 + y^2 = 25", positive=yes)) == 2
        assert len(varga.solve("x^2 + y^2 = 25", positive=no)) == 12


def test_results_keep_their_shape():
    none = varga.kuttaka(2, 4, 1)
    assert (bool(none), none.multiplier_step, bool(varga.kuttaka(2, 4, 2))) == (False, None, True)
    assert varga.remainders("x ≡ 1 (mod 2)").conflict is None
    assert varga.trace(4).shortcut == varga.trace(29, bauval=True).shortcut == ()
    assert varga.cf(13, semiconvergents=True, count=11).terms == (3, 1, 1, 1, 1, 6)
    assert varga.cf("1/3", semiconvergents=True).terms == (0, 3)
    assert type(varga.approx(0.5).approximations[0].error_bound) is Decimal


def test_real_numbers():
    reals = [sympy.pi, sympy.E, sympy.log(3) / sympy.log(2), sympy.cbrt(2), sympy.exp(-2)]
    for value in *reals, sympy.GoldenRatio, sympy.pi**sympy.E:
        assert list(varga.cf(value, terms=8).terms) == list(
            islice(sympy.continued_fraction_iterator(value), 8)
        )
    assert varga.approx(sympy.pi, within=1e-6) == [Fraction(355, 113)]
    far = next(islice(varga.cf("pi").convergents(), 99, None))
    assert (
        0 < abs(sympy.pi.evalf(200) - sympy.Rational(far)) < sympy.Rational(1, far.denominator**2)
    )


def test_long_integers_cross_both_ways():
    n = 7**100_000
    assert varga.kuttaka(1, n, -5).multiplier_step == n
    assert varga.solve(n * n + 1, rhs=-1) == [(n, 1)]
    assert varga.check(2, -n, 0).x == -n
    for edge in (2**63 - 1, 2**63, 2**64, -(2**63), -(2**63) - 1, -(2**128)):
        assert varga.solve(f"x^2 + (y - ({edge}))^2 = 0") == [(0, edge)]


def test_check_takes_more_digits_than_text_may_have():
    n = 1 << 4_000_000
    assert varga.check(1, n + 1, n).k == 2 * n + 1


@pytest.fixture
def strictest_limit():
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    yield
    sys.set_int_max_str_digits(before)


@pytest.mark.usefixtures("strictest_limit")
def test_repr_shortens_and_never_raises():
    d = 10**10 + 19
    answer, size = varga.solve(d), varga.size(d)
    shown = re.search(r"x=(\d{20})…(\d{20}) \((\d+) digits\)", repr(answer))
    assert shown.groups() == (size.x.first, size.x.last, str(size.x.digits))
    others = [answer[0], next(varga.table([d])), varga.check(d, *answer[0]), varga.cf(d)]
    others += [varga.approx(2, digits=10_000), varga.bhavana(2, (Fraction(1, 3**9999), 1))]
    for result in others:
        assert "…" in repr(result)
        assert len(repr(result)) < 2000
        assert len(str(result)) < 2000
    assert repr(varga.check(2, -(10**1000), 10**999)).count("0" * 999) == 1
    assert "x=-1" + "0" * 19 + "…" + "0" * 20 + " (1001 digits)" in repr(
        varga.check(2, -(10**1000), 0)
    )


@pytest.mark.parametrize(
    "result",
    [varga.solve(61), varga.solve(3, rhs=2), varga.solve("b^2 = a(a+1)/2"), varga.solve(61)[0]]
    + [varga.size(61), varga.cf(13), varga.approx(2), varga.trace(97), varga.check(2, 99, 70)]
    + [next(varga.table([61]))],
    ids=type,
)
def test_results_pickle(result):
    for twin in pickle.loads(pickle.dumps(result)), copy.deepcopy(result):
        assert (twin, type(twin), repr(twin)) == (result, type(result), repr(result))
        assert str(twin) == str(result)


def test_errors_pickle():
    for call in (
        lambda: varga.solve(10**20 + 39),
        lambda: varga.solve("1/0"),
        lambda: varga.cf(()),
    ):
        with pytest.raises((varga.LimitError, ValueError)) as caught:
            call()
        twin = pickle.loads(pickle.dumps(caught.value))
        assert (type(twin), twin.args) == (caught.type, caught.value.args)


def test_convergents_do_not_end_with_the_rows():
    whole = list(islice(varga.cf(61).convergents(), 100))
    assert list(islice(varga.cf(61, count=3).convergents(), 100)) == whole
    assert whole[21] == Fraction(*LEAST[0])


def test_the_last_digits_keep_their_zeros():
    assert varga.size(10**60 - 1).x.last == "0" * 20


@pytest.mark.parametrize(
    ("assumption", "words"),
    [
        ({"positive": True}, "p is positive.*p > 0.*positive=True"),
        ({"nonnegative": True}, "p is nonnegative.*p >= 0"),
        ({"negative": True, "integer": True}, "p is negative.*p < 0"),
        ({"nonzero": True}, r"p is nonzero.*Ne\(p, 0\)"),
        ({"odd": True}, "p is (odd|nonzero)"),
        ({"even": True}, "p is even.*filter"),
        ({"zero": False}, "p is not zero"),
        ({"prime": False}, "p is not prime"),
    ],
)
def test_an_assumption_is_not_ignored_in_silence(assumption: dict[str, bool], words: str) -> None:
    p = sympy.Symbol("p", **assumption)
    for call in varga.solve, varga.solutions:
        with pytest.warns(UserWarning, match=words) as warned:
            call(p**2 - 2 * y**2 - 1)
        assert {warning.filename for warning in warned} == {__file__}


@pytest.mark.filterwarnings("error")
def test_an_assumption_that_holds_needs_no_warning() -> None:
    p, q = sympy.symbols("p q", positive=True, integer=True)
    equation = sympy.Eq(p**2, 2 * q**2 + 1) & (p > 0) & (q > 0)
    assert varga.solve(equation, positive=True, count=1) == [(3, 2)]
    with pytest.raises(UserWarning, match="p is positive"):
        varga.solve(equation)
    with pytest.raises(UserWarning, match="p is prime"):
        varga.solve(sympy.Symbol("p", prime=True) - q**2, positive=True)
    for kind in "integer", "real", "rational", "complex":
        assert varga.solve(sympy.Symbol("n", **{kind: True}) ** 2 + y**2) == [(0, 0)]


@pytest.mark.parametrize(
    "names",
    [("ℓ", "l"), ("ϕ", "φ"), ("ℓ", "m"), ("if", "y"), ("x'", "²"), ("ℕone", "_"), ("x", "x")],
)
def test_any_names_make_a_solution(names: tuple[str, str]) -> None:
    point = solution(names, (3, 2))
    assert repr(point) == f"Solution({names[0]}=3, {names[1]}=2)"
    assert pickle.loads(pickle.dumps(point))._fields == names


def test_names_that_python_reads_alike() -> None:
    assert solution(("ℓ", "m"), (3, 2)).ℓ == 3
    assert solution(("ℓ", "l"), (3, 2))._asdict() == {"ℓ": 3, "l": 2}
    assert not hasattr(solution(("ℓ", "l"), (3, 2)), "l")
    assert sorted(varga.solve(r"\ell^2-2m^2=1", positive=True, count=1)[0]) == [2, 3]
    with pytest.raises(ValueError, match="two forms of one letter"):
        varga.solve(r"\ell^2-2l^2=1")


def test_solve_passes_on_each_keyword(monkeypatch) -> None:
    given = {name: object() for name in inspect.signature(varga.solve).parameters}
    heard = []
    answer = varga._native.ask("solve", {"equation": 2})
    monkeypatch.setattr(varga._native, "ask", lambda _, all: heard.append(all) or answer)
    options = dict(given)
    varga.solve(options.pop("equation"), **options)
    assert heard == [given]
