"""A thin door: the command's flags, one working-out, and no thread for short work."""

import copy
import inspect
import pickle
import re
import subprocess
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import pytest

import varga
from varga import _native

FUNCTIONS = [name for name in varga.__all__ if name != "LimitError"]
# Python has its own means for files and output.
FOR_THE_SHELL = {"format", "help", "input", "column"}
# An iterator has nowhere to show its steps or to keep a folder open, and a range can be sliced.
LEFT_OUT = {"solutions": {"working", "relations"}, "table": {"shard"}}
OPERANDS: dict[str, tuple[Any, ...]] = {
    "check": (2, 3, 2),
    "kuttaka": (221, 195, 65),
    "remainders": ([(2, 3)],),
    "bhavana": (2, (1, 1)),
    "table": ([2],),
}
CALLS: dict[str, Callable[[], Any]] = {
    "a D": lambda: varga.solve(61),
    "a long D": lambda: varga.solve(10**10 + 19),
    "classes": lambda: varga.solve(13, rhs=27),
    "an equation": lambda: varga.solve("2x^2 - y^2 + 3x + 5 = 0"),
    "size": lambda: varga.size(10**30 + 57),
    "unit": lambda: varga.unit(10**20 + 39, mod=1000),
    "class_group": lambda: varga.class_group(-(10**30) - 57),
    "check": lambda: varga.check(2, 99, 70),
    "trace": lambda: varga.trace(97),
    "kuttaka": lambda: varga.kuttaka(221, 195, 65, working=True),
    "remainders": lambda: varga.remainders([(2, 3), (3, 5)]),
    "bhavana": lambda: varga.bhavana(61, (39, 5), shortcut=True),
    "cf": lambda: varga.cf("pi", terms=500),
    "approx": lambda: varga.approx(Fraction(355, 113), max_den=100),
}


def keywords(name: str) -> dict[str, Any]:
    parameters = inspect.signature(getattr(varga, name)).parameters.values()
    assert {each.kind.name for each in parameters} == {"POSITIONAL_ONLY", "KEYWORD_ONLY"}
    return {each.name: each.default for each in parameters if each.kind is each.KEYWORD_ONLY}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_keywords_are_the_commands_flags(name: str, command: Any) -> None:
    usage = command({"solutions": "solve", "class_group": "class"}.get(name, name), "--help").stdout
    flags = re.findall(r"^ +(?:-\w, )?--([a-z-]+)( <)?", usage, re.MULTILINE)
    required = {"relations": inspect.Parameter.empty} if name == "sieve" else {}
    expected = {
        flag.replace("-", "_"): None if takes_value else False
        for flag, takes_value in flags
        if flag not in FOR_THE_SHELL | LEFT_OUT.get(name, set())
    }
    assert keywords(name) == expected | required


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_keyword_reaches_the_command(name: str, tmp_path: Any) -> None:
    required = {"relations": tmp_path} if name == "sieve" else {}
    for keyword in keywords(name):
        wrong = __file__ if keyword == "relations" else "?"
        with pytest.raises(ValueError, match=keyword) as caught:
            getattr(varga, name)(*OPERANDS.get(name, (61,)), **required | {keyword: wrong})
        assert "--" not in str(caught.value)


def displays(result: Any) -> list[object]:
    return [str(result), repr(result), result._repr_html_(), result._repr_latex_(), dir(result)]


@pytest.mark.parametrize("name", CALLS)
def test_showing_solves_nothing_again(name: str) -> None:
    before = _native.worked()
    result = CALLS[name]()
    after = _native.worked()
    assert after > before
    assert all(displays(result) + displays(copy.deepcopy(result)))
    stored = pickle.dumps(result)
    assert _native.worked() == after

    # A pickle holds the values and the question, so its first display alone works that out.
    twin = pickle.loads(stored)
    assert (repr(twin), _native.worked()) == (repr(result), after)
    assert str(twin) == str(result)
    after = _native.worked()
    assert displays(twin) == displays(result)
    assert _native.worked() == after


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a limit that threads meet")
def test_short_work_starts_no_thread() -> None:
    """With no room for a thread's stack, only work on the caller's own can succeed."""
    script = """
import itertools, pathlib, resource, varga
calls = [
    lambda: str(varga.solve(61, rhs=-1)),
    lambda: varga.solve("x^2 + y^2 = 25").finite,
    lambda: varga.kuttaka(221, 195, 65)._repr_html_(),
    lambda: list(itertools.islice(varga.solutions(2), 5)),
]
used = int(pathlib.Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (3 << 19),) * 2)

def is_answered(call):
    try:
        return bool(call())
    except varga.LimitError:
        return False

# On a busy machine any one try may outlast its moment.
print([any(is_answered(call) for _ in range(50)) for call in calls])
print(is_answered(lambda: varga.size(10**30 + 57)))
"""
    said = subprocess.check_output([sys.executable, "-c", script], text=True, timeout=300)
    assert said.splitlines() == [str([True] * 4), "False"]
