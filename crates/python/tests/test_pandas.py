"""Tables as frames. `check --all` runs this file on pandas 2 as well."""

from typing import Any

import pandas
import pytest

import varga

# Their x fit a byte, int64, uint64 alone, neither, and no float.
VALUES = [2, 61, 569, 661, 25309]
LEAST = {d: varga.solve(d)[0].x for d in VALUES}


def exact(column: Any) -> list[int | None]:
    assert all(type(cell) is not float or cell != cell for cell in column)
    return [None if pandas.isna(cell) else int(cell) for cell in column]


def test_concat_keeps_every_digit() -> None:
    assert 2**63 < LEAST[569] < 2**64 < LEAST[661] < 2**1024 < LEAST[25309]
    for values in [2, 569], [569, 2], VALUES:
        frame = pandas.concat(varga.table([d]).to_pandas() for d in values)
        assert exact(frame.x) == [LEAST[d] for d in values]
        assert list(frame.x**2 - frame.d * frame.y**2) == [1] * len(values)


@pytest.mark.parametrize("how", ["left", "right", "outer"])
def test_merge_keeps_every_digit(how: str) -> None:
    wide = (2**32 - 1) ** 2 + 1
    xs = varga.table([2, 569, wide]).to_pandas()
    counts = varga.table([569, 61, wide + 2**33 - 1], columns=["d", "period"]).to_pandas()
    frame = xs.merge(counts, on="d", how=how)
    least = {2: 3, 569: LEAST[569], wide: 2 * wide - 1}
    periods = {569: 19, 61: 11, wide + 2**33 - 1: 1}
    keys = {"left": least, "right": periods, "outer": least | periods}[how]
    assert sorted(map(int, frame.d)) == sorted(keys)
    assert exact(frame.x) == [least.get(d) for d in frame.d]
    assert exact(frame.period) == [periods.get(d) for d in frame.d]


def test_merge_with_a_frame_of_the_users() -> None:
    frame = pandas.DataFrame({"d": [569, 3]}).merge(varga.table(VALUES).to_pandas(), how="left")
    assert exact(frame.x) == [LEAST[569], None]


def test_gaps_and_errors() -> None:
    with pytest.warns(UserWarning, match="divides by zero"):
        frame = varga.table([3, 541, "1/0"], rhs=-1, columns=["d", "x", "period"]).to_pandas()
    assert list(frame.d) == [3, 541, "1/0"]
    assert exact(frame.x) == [None, 1361516316469227450, None]
    assert (list(frame[frame.solvable].d), frame.period.dtype) == ([541], "Int64")
    assert list(frame.error.notna()) == [False, False, True]


def test_a_count_beyond_64_bits() -> None:
    d = 10**45 + 9
    digits = varga.size(d).x.digits
    assert digits > 2**63
    assert exact(varga.table([d], columns=["digits"]).to_pandas().digits) == [digits]


def test_the_constructor() -> None:
    frame = pandas.DataFrame(varga.table(range(60, 66), columns=["d", "period", "x"]))
    assert frame.to_dict("list") == {
        "d": [60, 61, 62, 63, 65],
        "period": [4, 11, 4, 2, 1],
        "x": [31, 1766319049, 63, 8, 129],
    }
    assert pandas.DataFrame(varga.table([])).empty
    assert list(pandas.DataFrame(varga.solve("b^2 = a(a+1)/2"))) == ["a", "b"]


@pytest.mark.parametrize(
    "make", [pandas.DataFrame, pandas.DataFrame.from_records, pandas.json_normalize]
)
def test_pandas_own_frames_keep_every_digit_beside_a_gap(make: Any) -> None:
    for values in [3, 541], [541, 3]:
        frame = make(varga.table(values, rhs=-1))
        assert exact(frame.x) == [{541: 1361516316469227450}.get(d) for d in values]
    assert next(varga.table([3], rhs=-1))["x"] is None
