"""A function for each command that has one answer."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from . import _native
from ._numbers import WrongType, whole
from ._question import Question
from ._results import (
    Approximations,
    ContinuedFraction,
    Result,
    Solution,
    SolutionIterator,
    Solutions,
    solution,
    solution_type,
)
from ._words import Number, Pair, number, pair, problem, real, words

_XY = solution_type(("x", "y"))
_new = tuple.__new__
# The keys that a command leaves out where they do not apply.
_SOMETIMES: dict[str, dict[str, object]] = {
    "kuttaka": {"multiplier_step": None, "quotient_step": None},
    "remainders": {"conflict": None},
    "trace": {"shortcut": ()},
}


def _result(command: str, options: dict[str, object], *arguments: str) -> Result:
    question = Question(words(command, options, *arguments))
    facts = question.ask()[0]
    for key, absent in _SOMETIMES.get(command, {}).items():
        facts.setdefault(key, absent)
    return Result(question, facts)


def solve(equation: object, /, **options: object) -> Solutions:
    """Solve x² − Dy² = N for a D, or a whole equation: text, a SymPy expression or an `Eq`.

    For a D the answer is the least positive solution of each class. For an equation it is every
    solution, or the ten smallest if there are endlessly many. It is a sequence of named tuples,
    with `solvable`, `finite`, `reason`, `families`, `assumes` and the other JSON keys.

    Options: `rhs` is N; `count` asks for the first so many, `nth` for one of them, and `max` for
    all up to a bound; `mod` gives them modulo a number; `positive` keeps those above 0.

    >>> solve(61)
    Solutions([Solution(x=1766319049, y=226153980)], finite=False)
    >>> [tuple(point) for point in solve(5, rhs=44)]
    [(7, 1), (8, 2), (13, 5), (17, 7), (32, 14), (43, 19)]
    >>> solve("b^2 = a(a+1)/2", positive=True, count=4)[-1].a
    288
    >>> solve(3, rhs=2).solvable
    False
    """
    # Reading a command line would take far longer than this answer, whose facts can wait.
    d = None if options else whole(equation)
    if d is not None and (least := _native.least(d)) is not None:
        answer = Solutions((_new(_XY, least[0]),) if least else ())
        answer._question = _new(Question, (("solve", str(d)), None))
        return answer
    question = Question(words("solve", options, problem(equation)))
    facts, points = question.ask()
    unknowns = facts.get("unknowns", ("x", "y"))
    answer = Solutions(solution(unknowns, point) for point in points)
    answer._question, answer._facts = question, facts
    return answer


def solutions(equation: object, /, **options: object) -> Iterator[Solution]:
    """The solutions of `solve` from the smallest, found as they are needed; endless if they are.

    For a D they are all the positive ones. The time limit holds for each by itself.

    >>> next(point for point in solutions(2) if point.y > 1000)
    Solution(x=3363, y=2378)
    >>> len(list(solutions("x^2 + y^2 = 25")))
    12
    """
    return SolutionIterator(words("solve", options, problem(equation)))


def size(d: Number, /, **options: object) -> Result:
    """Describe the least solution of x² − Dy² = 1 without writing it out.

    The result has `regulator`, `norm`, `assumes`, and `x` and `y`, each with its number of `digits`
    and, as text, the `first` and `last` of them. Option: `compact` adds the solution's ladder.

    >>> answer = size(10**20 + 39)
    >>> answer.x.digits, answer.norm
    (8535185319, 1)
    >>> size(61).regulator
    Decimal('10.9926553827')
    """
    return _result("size", options, number(d))


def unit(d: Number, /, **options: object) -> Result:
    """Describe the fundamental unit (t + u√Δ)/2 of the field Q(√D).

    The result has `discriminant`, `norm`, `regulator`, `index`, `assumes`, and `t` and `u` in
    outline, as from `size`. Option: `mod` adds their `residue`, which is t and u themselves for
    a modulus above them.

    >>> answer = unit(21, mod=1000)
    >>> answer.residue, answer.index
    (Record(t=5, u=1), 3)
    """
    return _result("unit", options, number(d))


def check(d: Number, x: Number, y: Number, /, **options: object) -> Result:
    """Compute `k` = x² − Dy², and for ±1 which `power` of the fundamental unit x + y√D is.

    >>> answer = check(2, 99, 70)
    >>> answer.k, answer.power
    (1, 6)
    """
    greater, lesser = whole(x), whole(y)
    if greater is None or lesser is None:
        return _result("check", options, number(d), number(x), number(y))
    question = Question(words("check", options, number(d), "1", "0"), (greater, lesser))
    return Result(question, question.ask()[0])


def trace(d: Number, /, **options: object) -> Result:
    """Follow the cakravāla, the cyclic method. A notebook shows its table and its wheel.

    The result has `steps`, `shortcut` and `solution`. Options: `rule` ("bhaskara", "narayana" or
    "scf"), `tie` ("high" or "low"), `start` (a pair), `no_shortcut`, `formulas`, `bauval`,
    `compare`.

    >>> [step.k for step in trace(67).steps]
    [-3, 6, -7, -2]
    >>> trace(67).solution
    Record(x=48842, y=5967)
    """
    return _result("trace", options, number(d))


def kuttaka(dividend: Number, divisor: Number, additive: Number, /, **options: object) -> Result:
    """Solve dividend·u + additive = divisor·v by the kuṭṭaka, the pulveriser.

    The least u is `multiplier`, and its v is `quotient`; `multiplier_step` and `quotient_step` lead
    to the others. Option: `working` adds the `creeper` and its `folds`.

    >>> answer = kuttaka(221, 195, 65)
    >>> answer.multiplier, answer.quotient
    (5, 6)
    """
    return _result("kuttaka", options, number(dividend), number(divisor), number(additive))


def remainders(congruences: Iterable[Pair], /, **options: object) -> Result:
    """Find the least number that leaves each remainder, from pairs (remainder, modulus).

    The moduli need not be coprime. The result has `value` and `modulus`, or else `conflict`.

    >>> answer = remainders([(2, 3), (3, 5), (2, 7)])
    >>> answer.value, answer.modulus
    (23, 105)
    """
    given: list[Pair] = []
    if isinstance(congruences, Iterable):
        given = [congruences] if isinstance(congruences, str) else list(congruences)
    if not given:
        raise WrongType("expected pairs of a remainder and a modulus, such as [(2, 3), (3, 5)]")
    return _result("remainders", options, *(pair(each, ":") for each in given))


def bhavana(d: Number, first: Pair, second: "Pair | None" = None, /, **options: object) -> Result:
    """Compose pairs (x, y), which may be fractions, by Brahmagupta's bhāvanā.

    The result has `x`, `y`, `k` = x² − Dy², and `working`. Options: `difference`, and one of
    `count`, `scale`, `power`, `lemma`, `shortcut` and `rational`.

    >>> bhavana(10, (7, 2), (11, 3)).x
    137
    >>> bhavana(61, (39, 5), shortcut=True).working[1].x
    Fraction(39, 2)
    """
    given = [first] if second is None else [first, second]
    return _result("bhavana", options, number(d), *(pair(roots, ",") for roots in given))


def cf(value: object, /, **options: object) -> ContinuedFraction:
    """Expand a number as a simple continued fraction. An integer D stands for √D.

    A float is taken exactly, a number of SymPy's is itself, and text may be any real number, such
    as "pi". The result has `prefix`, `period`, `terms` and `convergents()`. Options: `terms` gives
    so many terms and no period; `working`, `count` and `semiconvergents` add a table.

    >>> root = cf(13)
    >>> root.prefix, root.period
    ((3,), (1, 1, 1, 1, 6))
    >>> next(near for near in root.convergents() if near.denominator > 100)
    Fraction(393, 109)
    >>> cf(0.375).terms
    (0, 2, 1, 2)
    """
    question = Question(words("cf", options, real(value)))
    return ContinuedFraction(question, question.ask()[0])


def approx(value: object, /, **options: object) -> Approximations:
    """Find fractions close to a number, as a sequence. An integer D stands for √D.

    It is read as by `cf`. Options: `method` ("convergents", "narayana" or "jnanaraja"); `count`
    for the first so many, `max_den` and `max_num` for the closest within those bounds, `within` for
    the simplest within a tolerance, or `digits` for the first that is right to so many decimals.

    >>> approx(3.141592653589793, max_den=1000)
    Approximations([Fraction(355, 113)])
    >>> approx(10, method="narayana", count=2)[-1]
    Fraction(721, 228)
    """
    question = Question(words("approx", options, real(value)))
    facts = question.ask()[0]
    rows = facts["approximations"]
    answer = Approximations(Fraction(row.numerator, row.denominator) for row in rows)
    answer._question, answer._facts = question, facts
    return answer
