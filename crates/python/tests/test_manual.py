"""Python gives what the command gives on every case of the manual, and the examples run."""

import doctest
import json
import re
import shlex
import sys
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace

import pytest

import varga

ROOT = Path(__file__).parents[3]
PAGES = [*sorted(ROOT.glob("docs/*.md")), ROOT / "README.md"]
CASES = [
    case
    for page in PAGES
    for case in re.findall(r"^\$ varga (.*)$", page.read_text("utf-8"), re.MULTILINE)
    # The others are about files and pipes.
    if not {"|", ">", "--input", "--relations"} & set(shlex.split(case))
]


def as_call(words, help_text):
    """The arguments and keywords for the words after a command's name."""
    arguments, options, words = [], {}, iter(words)
    for word in words:
        if not word.startswith("--"):
            arguments.append(word)
        else:
            options[word[2:].replace("-", "_")] = next(words) if f"{word} <" in help_text else True
    return arguments, options


def as_json(value):
    if hasattr(value, "_asdict"):
        value = value._asdict()
    elif isinstance(value, SimpleNamespace):
        value = vars(value)
    if isinstance(value, dict):
        return {key: as_json(part) for key, part in value.items()}
    if isinstance(value, tuple | list):
        return [as_json(part) for part in value]
    if isinstance(value, Decimal):
        return value
    return value if value is None or isinstance(value, bool) else str(value)


def with_decimals(fields):
    is_decimal = re.compile(r"-?\d+\.\d+(e-?\d+)?").fullmatch
    return {
        key: Decimal(v) if isinstance(v, str) and (is_decimal(v) or key == "error_bound") else v
        for key, v in fields.items()
    }


def test_the_manual_has_cases():
    assert len(CASES) > 25


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("case", CASES)
def test_the_same_answer(case, command):
    name, *words = shlex.split(re.sub(r" --format \w+", "", case))
    arguments, options = as_call(words, command(name, "--help").stdout)
    if name == "remainders":
        arguments = [arguments]
    if name == "table":
        first, last = (varga.check(0, end, 0).x for end in arguments[0].split(".."))
        arguments = [range(first, last + 1)]
    run = command(name, *words, "--format", "json")
    call = getattr(varga, "class_group" if name == "class" else name)
    if run.returncode > 1:
        with pytest.raises({2: ValueError, 3: varga.LimitError}[run.returncode]):
            call(*arguments, **options)
        return
    result = call(*arguments, **options)
    expected = [json.loads(line, object_hook=with_decimals) for line in run.stdout.splitlines()]
    if name == "table":
        assert as_json(list(result)) == expected
        return
    listed = {"solutions": list(result)} if name == "solve" else {}
    found = {key: listed[key] if key in listed else getattr(result, key) for key in expected[0]}
    assert as_json(found) == expected[0]
    text = command(name, *words).stdout.replace("--proof full", 'proof="full"')
    text = re.sub(r"--(\w+) K", r"\1=K", text)
    if not re.search(r"\d{1001}", text):
        # The command fits its columns to the first rows, so as not to wait for the others.
        assert str(result).split() == text.split()
    if name == "solve" and "working" not in options:
        lazy = varga.solutions(*arguments, **options)
        firsts = [point for _, point in zip(result, lazy, strict=False)]
        # The least of each class need not be the smallest of all.
        assert firsts == result or getattr(result, "classes", None) and firsts[0] == result[0]


@pytest.mark.parametrize("page", ["docs/python.md", "crates/python/README.md"])
def test_the_pages_show_what_happens(page):
    failed, attempted = doctest.testfile(str(ROOT / page), False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


def test_the_docstrings_show_what_happens():
    for module in [module for name, module in sys.modules.items() if name.startswith("varga")]:
        assert doctest.testmod(module).failed == 0
    for name in set(varga.__all__) - {"LimitError"}:
        assert ">>>" in getattr(varga, name).__doc__
