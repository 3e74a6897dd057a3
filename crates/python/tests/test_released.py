"""What programs rely on from release 0.1: its calls, the shape of its results, and its pickles."""

import base64
import json
import pickle
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import islice
from operator import attrgetter
from pathlib import Path
from typing import Any

import pytest

import varga

HOUSES = "b^2 = a(a+1)/2"
# As the release wrote them. Never write this file again: it stands for those on users' disks.
STORED = json.loads(Path(__file__).with_name("released-pickles.json").read_text())

# For each pickle: the call that made it, its attributes, and a piece of each way to show it.
RESULTS: dict[str, tuple[partial[Any], dict[str, object], str]] = {
    "least": (
        partial(varga.solve, 61),
        {"finite": False, "assumes": None, "classes": 1, "d": 61, "rhs": 1},
        "1766319049",
    ),
    "classes": (partial(varga.solve, 5, rhs=44), {"classes": 6, "solvable": True}, "43"),
    "none": (partial(varga.solve, 3, rhs=2), {"solvable": False, "finite": True}, "modulo 3"),
    "equation": (
        partial(varga.solve, HOUSES, positive=True, count=4),
        {"unknowns": ("a", "b"), "kind": "hyperbola"},
        "288",
    ),
    "size": (
        partial(varga.size, 10**20 + 39),
        {
            "regulator": Decimal("19652990481.1142762443"),
            "x.digits": 8535185319,
            "y.last": "47591835118556756429",
            "norm": 1,
        },
        "8535185319",
    ),
    "unit": (
        partial(varga.unit, 21, mod=1000),
        {"residue.t": 5, "index": 3, "t.first": "5"},
        "1.5667992370",
    ),
    "check": (partial(varga.check, 2, 99, 70), {"k": 1, "power": 6, "x": 99}, "99"),
    "trace": (
        partial(varga.trace, 97, rule="narayana"),
        {"solution.x": 62809633, "reason": None},
        "62809633",
    ),
    "kuttaka": (
        partial(varga.kuttaka, 221, 195, 65, working=True),
        {"multiplier": 5, "quotient_step": 17, "creeper": (1, 7, 5, 0)},
        "221",
    ),
    "remainders": (
        partial(varga.remainders, [(2, 3), (3, 5)]),
        {"value": 8, "modulus": 15, "conflict": None},
        "15",
    ),
    "bhavana": (partial(varga.bhavana, 61, (39, 5), shortcut=True), {"k": 1}, "1766319049"),
    "cf": (partial(varga.cf, 13), {"prefix": (3,), "period": (1, 1, 1, 1, 6)}, "13"),
    "approx": (partial(varga.approx, "pi", max_den=1000), {"value": "π"}, "355"),
}


def stored(name: str) -> Any:
    return pickle.loads(base64.b64decode(STORED[name]))


@pytest.fixture(params=["asked", "pickled now", "pickled by the release"])
def result(request: pytest.FixtureRequest) -> Any:
    """Gives the result of a name, by each way in which a program can come to hold it."""
    return {
        "asked": lambda name: RESULTS[name][0](),
        "pickled now": lambda name: pickle.loads(pickle.dumps(RESULTS[name][0]())),
        "pickled by the release": stored,
    }[request.param]


def test_every_pickle_is_used() -> None:
    assert set(STORED) == {*RESULTS, "point"}


@pytest.mark.parametrize("name", RESULTS)
def test_attributes_and_displays(result: Any, name: str) -> None:
    held, (call, attributes, shown) = result(name), RESULTS[name]
    assert type(held) is type(call())
    for path, value in attributes.items():
        found = attrgetter(path)(held)
        assert (found, type(found)) == (value, type(value)), path
    assert shown in str(held)
    assert str(held) == str(call())
    assert shown in held._repr_html_()
    assert held._repr_latex_() == call()._repr_latex_()
    assert str(pickle.loads(pickle.dumps(held))) == str(held)


def test_lists_of_solutions(result: Any) -> None:
    assert isinstance(result("least"), tuple)
    assert result("least") == [(1766319049, 226153980)]
    assert result("classes") == [(7, 1), (8, 2), (13, 5), (17, 7), (32, 14), (43, 19)]
    assert not result("none")
    assert result("none").reason
    assert [point.a for point in result("equation")] == [1, 8, 49, 288]
    assert {family.kind for family in result("equation").families or ()} <= {"recurrence"}


def test_a_solution_alone() -> None:
    for point in stored("point"), varga.solve(HOUSES, positive=True, nth=3)[0]:
        assert point._asdict() == {"a": 49, "b": 35}


def test_records_and_fractions(result: Any) -> None:
    steps = result("trace").steps
    assert [step.m for step in steps] == [10, 11, 13, 14, 8, 10]
    assert (vars(steps[0])["k"], vars(result("size"))["norm"]) == (3, 1)
    assert "<svg" in result("trace")._repr_html_()
    assert result("bhavana").working[1].x == Fraction(39, 2)
    assert next(islice(result("cf").convergents(), 4, None)) == Fraction(18, 5)
    assert result("approx") == [Fraction(355, 113)]
    assert result("approx").approximations[0].side == "above"


def test_the_keywords_of_solve() -> None:
    limits: dict[str, Any] = {"time_limit": 5.0, "max_digits": 10**6, "max_memory": 512}
    limits |= {"max_input_digits": 99, "threads": 1, "proof": "full"}
    assert varga.solve("10^2+3", rhs=None, positive=False, **limits) == [(227528, 22419)]
    assert varga.solve(5, rhs=44, nth=10**30, mod=1000) == [(257, 999)]
    assert varga.solve(2, max="1e2") == list(islice(varga.solutions(2), 3))
    assert varga.solve(2, max="1e2") == [(3, 2), (17, 12), (99, 70)]
    assert sum(1 for _ in varga.solutions("x^2 + y^2 = 25")) == 12


def test_the_keywords_of_the_methods() -> None:
    assert varga.size(10**6 + 3, compact=True).compact[0].w == 1
    assert len(varga.size(10**20 + 39, rhs=-39).solutions) == 4
    assert not varga.kuttaka(4, 6, 1)
    assert not varga.remainders([(1, 4), (2, 6)])
    assert varga.remainders("x ≡ 7 (mod 11)").value == 7
    assert varga.trace(13, rule="scf", start=(4, 1), no_shortcut=True, tie=None).solution.y == 180
    assert varga.trace(29, bauval=True).links[1].tie is True
    assert varga.bhavana(11, (10, 3), "3,1", difference=True).k == -2


def test_expansions_and_approximations() -> None:
    assert varga.cf(0.375).terms == (0, 2, 1, 2)
    assert varga.cf(Fraction(7)).terms == (7,)
    assert varga.cf([1, [2]]).period == (2,)
    assert varga.cf("pi", terms=5).terms == (3, 7, 15, 1, 292)
    assert varga.approx(10, method="narayana", count=2)[-1] == Fraction(721, 228)
    assert varga.approx(Decimal("3.14159"), within=1e-3) == [Fraction(201, 64)]


def test_a_table() -> None:
    rows = list(varga.table(range(2, 6), columns=["d", "period"]))
    assert rows == [{"d": d, "period": period} for d, period in [(2, 1), (3, 2), (5, 1)]]


@pytest.mark.parametrize(
    ("kind", "problem", "keywords"),
    [
        (varga.LimitError, 10**20 + 39, {}),
        (ValueError, "x^3 = y", {}),
        (ValueError, 6.1, {}),
        (TypeError, 61, {"colour": 1}),
    ],
)
def test_the_kinds_of_error(kind: type[Exception], problem: Any, keywords: Any) -> None:
    with pytest.raises(kind):
        varga.solve(problem, **keywords)


def test_the_version() -> None:
    assert isinstance(varga.__version__, str)
