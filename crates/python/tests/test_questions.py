"""Whole questions."""

import pickle
from fractions import Fraction
from itertools import islice

import sympy

import varga


def test_a_system_gives_named_tuples() -> None:
    fowls = varga.solve("x + y + z = 100, 5x + 3y + z/3 = 100", positive=True)
    assert fowls == [(4, 18, 78), (8, 11, 81), (12, 4, 84)]
    assert fowls[0].z == 78
    assert fowls.finite
    again = pickle.loads(pickle.dumps(fowls))
    assert (again, str(again)) == (fowls, str(fowls))


def test_fractions_roots_and_residues() -> None:
    bhaskara = varga.solve("6x^2 + 2x = y^2", rational=True, positive=True, max=4)
    assert bhaskara == [(Fraction(2, 3), 2)]
    assert varga.solve("x^2 - 40x + 391 = 0").roots == (17, 23)
    assert varga.solve("17x ≡ 1 (mod 3120)").residues.values == (2753,)
    assert varga.remainders([(42917167, 100140049)], fraction=True).fraction == Fraction(22, 7)
    assert varga.approx("pi", max_den=100, side="above") == [Fraction(22, 7)]
    assert varga.solve(2).recurrence.x.coefficients == (6, -1)


def test_an_endless_iterator() -> None:
    triples = varga.solutions("x^2 + y^2 = z^2, x < y", positive=True, primitive=True)
    assert [point.z for point in islice(triples, 4)] == [5, 13, 17, 25]


def test_sympy_gives_systems_and_remainders() -> None:
    x, y, z = sympy.symbols("x y z")
    assert varga.solve([x + y - z, x * y - 6, sympy.Eq(x % 3, 2)], positive=True) == [(2, 3, 5)]


def test_the_working_is_an_attribute() -> None:
    steps = varga.solve("x^2 - 2y^2 = 1, 3 | y", working=True).explanation
    assert steps[-1].title == "The answer"
    assert "Turn the wheel" in (varga.solve(13, rhs=27, working=True)._repr_html_() or "")
