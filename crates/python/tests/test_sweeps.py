"""Class groups, and tables with conditions and several rows for one D."""

from decimal import Decimal
from itertools import islice

import pytest

import varga


def test_a_class_group_has_the_commands_keys():
    group = varga.class_group(79, decimals=3)
    assert (group.discriminant, group.class_number, group.narrow_class_number) == (316, 3, 6)
    assert (group.structure, group.regulator, group.assumes) == ((3,), Decimal("5.075"), None)
    (form,) = group.generators
    assert form.b**2 - 4 * form.a * form.c == 316
    assert not varga.class_group(9)
    assert varga.unit(discriminant=45, mod=100).residue.t == 7


@pytest.mark.parametrize("given", [{}, {"discriminant": 7}])
def test_no_order_is_refused(given):
    with pytest.raises(ValueError, match="discriminant"):
        varga.class_group(**given)


@pytest.mark.parametrize("values", [range(2, 60), range(3, 60, 2), list(range(2, 60))])
def test_conditions_hold_for_any_values(values):
    rows = varga.table(values, where=["prime", "d ≡ 1 (mod 4)"], columns=["d", "u"], mod="d")
    assert [(row["d"], row["u"]) for row in rows][-3:] == [(37, 2), (41, 10), (53, 1)]


def test_a_long_range_is_sieved_as_it_is_needed():
    rows = varga.table(range(10**40), where="d ≡ 7 (mod 10^20)", columns=["d", "line"])
    assert list(islice(rows, 2))[1] == {"d": 10**20 + 7, "line": 10**20 + 8}


def test_each_solution_and_each_right_side_has_a_row():
    assert [row["x"] for row in varga.table([2, 3], count=2)] == [3, 17, 2, 7]
    rows = varga.table(13, rhs=range(26, 28), all=True)
    assert [(row["x"], row["y"]) for row in rows] == list(varga.solve(13, rhs=27))
    assert next(varga.table(2, rhs=range(7, 10**30)))["rhs"] == 7
    with pytest.raises(ValueError, match="count"):
        varga.table([2], count=2, all=True)


def test_class_groups_are_tuples_in_a_frame():
    frame = varga.table([-3299, -163], columns=["class_number", "class_group"]).to_pandas()
    assert (list(frame.class_number), list(frame.class_group)) == ([27, 1], [(9, 3), ()])
