"""Every iterator loses nothing, or raises from then on."""

import sys
import warnings
from collections.abc import Callable, Iterator
from itertools import count, islice
from types import FrameType
from typing import Any

import pytest

import varga

PRIME = 2**89 - 1
ITERATORS: dict[str, Callable[[], Iterator[Any]]] = {
    "solutions of a line": lambda: varga.solutions("x+y=1", count=9),
    "solutions for a D": lambda: varga.solutions(5, rhs=44),
    "solutions with a warning": lambda: varga.solutions(f"xy = {PRIME}"),
    "a table": lambda: varga.table(range(2, 14)),
    "a table with a warning": lambda: varga.table([2, 3, 4, "1/0", 5, 6]),
    "convergents of a fraction": lambda: varga.cf("1393/985").convergents(),
    "convergents of a surd": lambda: varga.cf(13).convergents(),
    "convergents of a real number": lambda: varga.cf("pi").convergents(),
}
# Enough to reach the end of each that has one, and the second batch of π's terms.
ITEMS = 35


def assert_nothing_is_lost(items: Iterator[Any], found: list[Any], whole: list[Any]) -> None:
    """Go on after an error, as a program that caught it would."""
    try:
        found.extend(islice(items, ITEMS - len(found)))
    except RuntimeError:
        assert found == whole[: len(found)]
        with pytest.raises(RuntimeError):
            next(items)
    else:
        assert found == whole


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", ITERATORS)
def test_ctrl_c_at_each_step(name: str) -> None:
    """A signal can strike Python code anywhere, so one strikes at each line and each return."""
    whole = list(islice(ITERATORS[name](), ITEMS))
    assert len(whole) > 3
    left = 0

    def strike(frame: FrameType, _event: str, _argument: object) -> Any:
        nonlocal left
        if not frame.f_globals["__name__"].startswith("varga."):
            return None
        left -= 1
        if left == 0:
            raise KeyboardInterrupt
        return strike

    for moment in count(1):
        items, found, left = ITERATORS[name](), list[Any](), moment
        before = sys.gettrace()
        sys.settrace(strike)
        try:
            found.extend(islice(items, ITEMS))
        except KeyboardInterrupt:
            pass
        finally:
            sys.settrace(before)
        if left > 0:
            break
        assert_nothing_is_lost(items, found, whole)
    assert moment > len(whole)


@pytest.mark.parametrize("name", [name for name in ITERATORS if "warning" in name])
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_warning_that_is_raised(name: str) -> None:
    whole, items, found = list(ITERATORS[name]()), ITERATORS[name](), list[Any]()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(UserWarning):
            found.extend(items)
    assert_nothing_is_lost(items, found, whole)


@pytest.mark.parametrize("digits", range(1, 12))
def test_a_limit_at_each_solution(digits: int) -> None:
    whole = list(islice(varga.solutions(2), ITEMS))
    items, found = varga.solutions(2, max_digits=digits), list[Any]()
    with pytest.raises(varga.LimitError):
        found.extend(items)
    assert found == [point for point in whole if point.x < 10**digits]
    assert_nothing_is_lost(items, found, whole)


def test_a_limit_among_the_convergents() -> None:
    items = varga.cf("pi", max_memory=1).convergents()
    with pytest.raises(varga.LimitError):
        sum(1 for _ in items)
    with pytest.raises(RuntimeError):
        next(items)


@pytest.mark.parametrize("place", range(8))
def test_a_value_of_the_wrong_type_at_each_row(place: int) -> None:
    values: list[Any] = [2, 3, 5, 6, 7, 8, 10]
    whole, found = list(varga.table(values)), list[Any]()
    rows = varga.table([*values[:place], None, *values[place:]])
    with pytest.raises(TypeError):
        found.extend(rows)
    assert found == whole[: len(found)]
    with pytest.raises(RuntimeError):
        next(rows)


def test_a_warning_points_at_the_callers_line() -> None:
    with pytest.warns(UserWarning, match=f"{PRIME}, a probable prime") as warned:
        assert len(list(varga.solutions(f"xy = {PRIME}"))) == 4
    assert [warning.filename for warning in warned] == [__file__]
