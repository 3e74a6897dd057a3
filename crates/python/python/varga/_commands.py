"""A function for each command that has one answer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import starmap
from typing import Any, TypeVar

from . import _native
from ._arguments import Folder, Number, Pair
from ._results import (
    Approximations,
    ContinuedFraction,
    Result,
    Solution,
    Solutions,
    solution,
    solution_type,
)
from ._warn import warn

_Kind = TypeVar("_Kind", bound=Result)


def _ask(command: str, given: dict[str, Any]) -> _native.Answer:
    answer = _native.ask(command, given)
    if answer.remarks:
        warn(answer.remarks)
    return answer


def _result(kind: type[_Kind], command: str, given: dict[str, Any]) -> _Kind:
    answer = _ask(command, given)
    return kind(answer, answer.facts())


def solve(
    equation: object,
    /,
    *,
    rhs: Number | None = None,
    count: Number | None = None,
    nth: Number | None = None,
    max: Number | None = None,
    mod: Number | None = None,
    positive: bool = False,
    primitive: bool = False,
    rational: bool = False,
    working: bool = False,
    relations: Folder | None = None,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Solutions:
    """Solve x² − Dy² = N for a D, or equations, congruences and conditions, as text or SymPy's.

    For a D the answer is the least positive solution of each class. For an equation it is every
    solution, or the ten smallest if there are endlessly many. It is a sequence of named tuples,
    with `solvable`, `finite`, `reason`, `families`, `assumes` and the other JSON keys.

    Options: `rhs` is N; `count` asks for the first so many, `nth` for one of them, and `max` for
    all up to a bound; `mod` gives them modulo a number; `positive` keeps those above 0, and
    `primitive` those with no common factor; `rational` allows fractions. `working` adds the steps
    by hand as `explanation`, and a notebook shows them. `relations` is as for `sieve`.

    >>> solve(61)
    Solutions([Solution(x=1766319049, y=226153980)], finite=False)
    >>> [tuple(point) for point in solve(5, rhs=44)]
    [(7, 1), (8, 2), (13, 5), (17, 7), (32, 14), (43, 19)]
    >>> solve("b^2 = a(a+1)/2", positive=True, count=4)[-1].a
    288
    >>> solve("x^2 + y^2 = z^2", positive=True, primitive=True)[0]
    Solution(x=3, y=4, z=5)
    >>> solve("x^2 ≡ 17 (mod 256)").residues.values
    (23, 105)
    >>> solve(3, rhs=2).solvable
    False
    """
    # In a loop over small D, `locals()` and `map` would take a quarter of the time.
    given = {
        "equation": equation,
        "rhs": rhs,
        "count": count,
        "nth": nth,
        "max": max,
        "mod": mod,
        "positive": positive,
        "primitive": primitive,
        "rational": rational,
        "working": working,
        "relations": relations,
        "full": full,
        "proof": proof,
        "threads": threads,
        "time_limit": time_limit,
        "max_digits": max_digits,
        "max_memory": max_memory,
        "max_input_digits": max_input_digits,
    }
    answer = _ask("solve", given)
    if (pairs := answer.solutions()) is None:
        return _whole(answer)
    unknowns, points = pairs
    kind, named = solution_type(unknowns), []
    for point in points:
        named.append(tuple.__new__(kind, point))
    result = Solutions(named)
    result._question = answer
    if working:
        # The steps may meet a limit, which must not wait until an attribute is read.
        result._facts = answer.facts()
    return result


def _whole(answer: _native.Answer) -> Solutions:
    """The solutions of a system, or of an equation with conditions."""
    facts = answer.facts()
    points = (tuple(vars(point).values()) for point in facts.pop("solutions"))
    result = Solutions(solution(facts["unknowns"], point) for point in points)
    result._question, result._facts = answer, facts
    return result


def solutions(
    equation: object,
    /,
    *,
    rhs: Number | None = None,
    count: Number | None = None,
    nth: Number | None = None,
    max: Number | None = None,
    mod: Number | None = None,
    positive: bool = False,
    primitive: bool = False,
    rational: bool = False,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Iterator[Solution]:
    """The solutions of `solve` from the smallest, found as they are needed; endless if they are.

    For a D they are all the positive ones. The time limit holds for each by itself.

    >>> next(point for point in solutions(2) if point.y > 1000)
    Solution(x=3363, y=2378)
    >>> len(list(solutions("x^2 + y^2 = 25")))
    12
    """
    stream = _native.Stream(locals())
    warn(stream.remarks)
    return _native.Steady(_points(stream))


def _points(stream: _native.Stream) -> Iterator[Solution]:
    unknowns = tuple(stream.unknowns)
    while True:
        point, caveats = stream.step()
        warn(caveats)
        if point is None:
            return
        yield solution(unknowns, point)


def size(
    equation: object,
    /,
    *,
    rhs: Number | None = None,
    compact: bool = False,
    decimals: Number | None = None,
    relations: Folder | None = None,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Result:
    """Describe the least solution of x² − Dy² = 1 without writing it out.

    The result has `regulator`, `norm`, `assumes`, and `x` and `y`, each with its number of `digits`
    and, as text, the `first` and `last` of them. Options: `compact` adds the solution's ladder, and
    `decimals` are the regulator's. With `rhs`, or a whole equation in place of D, the result has
    `solutions` in such outlines. `relations` is as for `sieve`.

    >>> answer = size(10**20 + 39)
    >>> answer.x.digits, answer.norm
    (8535185319, 1)
    >>> size(61).regulator
    Decimal('10.9926553827')
    """
    return _result(Result, "size", locals())


def unit(
    d: Number | None = None,
    /,
    *,
    discriminant: Number | None = None,
    decimals: Number | None = None,
    relations: Folder | None = None,
    mod: Number | None = None,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Result:
    """Describe the fundamental unit (t + u√Δ)/2 of the field Q(√D), or of any real order.

    The result has `discriminant`, `norm`, `regulator`, `index`, `assumes`, and `t` and `u` in
    outline, as from `size`. Options: `discriminant` names an order, in place of D; `decimals` are
    the regulator's; `mod` adds the `residue` of t and u, which is t and u themselves for a modulus
    above them. `relations` is as for `sieve`.

    >>> answer = unit(21, mod=1000)
    >>> answer.residue, answer.index
    (Record(t=5, u=1), 3)
    """
    return _result(Result, "unit", locals())


def class_group(
    d: Number | None = None,
    /,
    *,
    discriminant: Number | None = None,
    decimals: Number | None = None,
    relations: Folder | None = None,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Result:
    """Find the class group of the field Q(√D), real or imaginary, or of any quadratic order.

    The result has `discriminant`, `class_number`, `structure`, `generators` and `assumes`; and if
    the order is real, `narrow_class_number` and `regulator`. Options: `discriminant` names an
    order, in place of D; `decimals` are the regulator's; `relations` is as for `sieve`.

    >>> group = class_group(-3299)
    >>> group.class_number, group.structure
    (27, (9, 3))
    >>> class_group(discriminant=148).class_number
    3
    """
    return _result(Result, "class", locals())


def sieve(
    d: Number,
    /,
    *,
    relations: Folder,
    shard: Pair | str | None = None,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Result:
    """Find one share of the relations that `size` and `class_group` need for a long D.

    `relations` is a folder: the sieve goes on from those there, and adds to them as it finds more.
    `shard` is (I, N) or "I/N", for share I from 1 to N. The result has `discriminant`, and as
    `relations` the number that the share has.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     found = [sieve(10**40 + 121, shard=(i, 2), relations=folder) for i in (1, 2)]
    ...     class_group(10**40 + 121, relations=folder).class_number
    3
    """
    if not relations:
        raise ValueError("relations needs the path of a folder")
    return _result(Result, "sieve", locals())


def check(
    d: Number,
    x: Number,
    y: Number,
    /,
    *,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Result:
    """Compute `k` = x² − Dy², and for ±1 which `power` of the fundamental unit x + y√D is.

    >>> answer = check(2, 99, 70)
    >>> answer.k, answer.power
    (1, 6)
    """
    return _result(Result, "check", locals())


def trace(
    d: Number,
    /,
    *,
    rule: str | None = None,
    tie: str | None = None,
    start: Pair | None = None,
    multipliers: Iterable[Number] | Number | None = None,
    finish: str | None = None,
    no_shortcut: bool = False,
    formulas: bool = False,
    bauval: bool = False,
    compare: bool = False,
    columns: Iterable[str] | None = None,
    blank: Iterable[str] | None = None,
    working: bool = False,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Result:
    """Follow the cakravāla, the cyclic method. A notebook shows its table and its wheel.

    The result has `steps`, `shortcut` and `solution`. Options: `rule` ("bhaskara", "narayana" or
    "scf"), `tie` ("high" or "low"), `start` (a pair), `multipliers` (the first ones), `finish`
    ("shortcut", "midpoint", "formula" or "integers"), `no_shortcut`, `formulas`, `bauval`,
    `compare`; `columns` and `blank` for a handout; `working` for the steps as `explanation`.
    In place of D it takes the equation as text.

    >>> [step.k for step in trace(67).steps]
    [-3, 6, -7, -2]
    >>> trace(67).solution
    Record(x=48842, y=5967)
    """
    result = _result(Result, "trace", locals())
    vars(result).setdefault("shortcut", ())
    return result


def kuttaka(
    dividend: Number,
    divisor: Number | None = None,
    additive: Number | None = None,
    /,
    *,
    working: bool = False,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Result:
    """Solve dividend·u + additive = divisor·v by the kuṭṭaka, the pulveriser.

    The least u is `multiplier`, and its v is `quotient`; `multiplier_step` and `quotient_step` lead
    to the others. The equation may be given as text. Option: `working` adds the steps by hand as
    `explanation`, and the `creeper` with its `folds`.

    >>> answer = kuttaka(221, 195, 65)
    >>> answer.multiplier, answer.quotient
    (5, 6)
    """
    return _result(Result, "kuttaka", locals())


def remainders(
    congruences: Iterable[Pair],
    /,
    *,
    fraction: bool = False,
    working: bool = False,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Result:
    """Find the least number that leaves each remainder, from pairs (remainder, modulus).

    The moduli need not be coprime. The result has `value` and `modulus`, or else `conflict`.
    Congruences may be text too, such as "3x ≡ 1 (mod 7)"; `residues` has all their classes.
    Options: `fraction` finds the small fraction with that residue; `working` adds
    the steps by hand as `explanation`.

    >>> answer = remainders([(2, 3), (3, 5), (2, 7)])
    >>> answer.value, answer.modulus
    (23, 105)
    """
    return _result(Result, "remainders", locals())


def bhavana(
    d: Number,
    first: Pair,
    second: Pair | None = None,
    /,
    *,
    difference: bool = False,
    count: Number | None = None,
    scale: Number | None = None,
    power: Number | None = None,
    lemma: Number | None = None,
    shortcut: bool = False,
    rational: bool = False,
    working: bool = False,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Result:
    """Compose pairs (x, y), which may be fractions, by Brahmagupta's bhāvanā.

    The result has `x`, `y`, `k` = x² − Dy², and `working`. Options: `difference`, and one of
    `count`, `scale`, `power`, `lemma`, `shortcut` and `rational`. The option `working` adds the
    steps by hand as `explanation`.

    >>> bhavana(10, (7, 2), (11, 3)).x
    137
    >>> bhavana(61, (39, 5), shortcut=True).working[1].x
    Fraction(39, 2)
    """
    return _result(Result, "bhavana", locals())


def cf(
    value: object,
    /,
    *,
    terms: Number | None = None,
    kind: str | None = None,
    working: bool = False,
    count: Number | None = None,
    semiconvergents: bool = False,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> ContinuedFraction:
    """Expand a number as a simple continued fraction. An integer D stands for √D.

    A float is taken exactly, a number of SymPy's is itself, and text may be any real number, such
    as "pi". The result has `prefix`, `period`, `terms` and `convergents()`. Options: `terms` gives
    so many terms and no period; `working`, `count` and `semiconvergents` add a table, and `working`
    the steps as `explanation`; `kind` ("nearest-integer" or "nearest-square") adds `signs`.

    >>> root = cf(13)
    >>> root.prefix, root.period
    ((3,), (1, 1, 1, 1, 6))
    >>> next(near for near in root.convergents() if near.denominator > 100)
    Fraction(393, 109)
    >>> cf(0.375).terms
    (0, 2, 1, 2)
    """
    return _result(ContinuedFraction, "cf", locals())


def approx(
    value: object,
    /,
    *,
    method: str | None = None,
    count: Number | None = None,
    max_den: Number | None = None,
    max_num: Number | None = None,
    within: Number | float | None = None,
    digits: Number | None = None,
    side: str | None = None,
    working: bool = False,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Approximations:
    """Find fractions close to a number, as a sequence. An integer D stands for √D.

    It is read as by `cf`. Options: `method` ("convergents", "narayana" or "jnanaraja"); `count`
    for the first so many, `max_den` and `max_num` for the closest within those bounds, `within` for
    the simplest within a tolerance, or `digits` for the first that is right to so many decimals.
    `working` adds the steps by hand as `explanation`.

    >>> approx(3.141592653589793, max_den=1000)
    Approximations([Fraction(355, 113)])
    >>> approx(10, method="narayana", count=2)[-1]
    Fraction(721, 228)
    """
    answer = _ask("approx", locals())
    result = Approximations(starmap(Fraction, answer.fractions()))
    result._question = answer
    if method is not None or working:
        # A remark on the method, or a limit on the steps, must not wait until an attribute is read.
        result._facts = answer.facts()
    return result
