"""What the functions give."""

from collections import namedtuple
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache, cached_property
from itertools import chain, cycle, islice, repeat
from typing import TYPE_CHECKING, Any, TypeVar
from unicodedata import normalize

from . import _native
from ._facts import Record, keywords, listed
from ._question import Shown

_Item = TypeVar("_Item")


class Result(Shown, Record):
    """The keys of a command's JSON, as attributes."""

    # In a slot, so that `vars` and `==` see only the keys.
    __slots__ = ("_question",)

    reason: str | None = None
    assumes: str | None = None

    def __init__(self, question: Any, facts: dict[str, Any]) -> None:
        self.__dict__.update(facts)
        self._question = question

    def __bool__(self) -> bool:
        """False if there is no solution."""
        return vars(self).get("solvable") is not False

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._question, vars(self))


class ContinuedFraction(Result):
    """A continued fraction. `prefix` and `period` are None if they were not sought."""

    prefix: tuple[int, ...] | None = None
    period: tuple[int, ...] | None = None

    @property
    def terms(self) -> tuple[int, ...]:
        """The terms that were asked for, or else those up to the end of the first period."""
        if "terms" in vars(self):
            return tuple(vars(self)["terms"])
        if self.prefix is not None and self.period is not None:
            return self.prefix + self.period
        if "rows" in vars(self):
            return tuple(row.a for row in vars(self)["rows"])
        reached = max((row.convergent or 0 for row in vars(self)["semiconvergents"]), default=0)
        return tuple(term for _, term in islice(self._all_terms(), reached))

    def convergents(self) -> Iterator[Fraction]:
        """All the convergents, which end only if the number is a fraction."""
        return _native.Steady(self._convergents())

    def _convergents(self) -> Iterator[Fraction]:
        p, q, last_p, last_q = 1, 0, 0, 1
        for sign, term in self._all_terms():
            p, q, last_p, last_q = term * p + sign * last_p, term * q + sign * last_q, p, q
            yield Fraction(p, q)

    def _all_terms(self) -> Iterator[tuple[int, int]]:
        """Each after its sign."""
        if self.prefix is not None and self.period is not None and "signs" not in vars(self):
            yield from zip(repeat(1), chain(self.prefix, cycle(self.period)))
            return
        views = ("count", "working", "semiconvergents")
        arguments = {key: part for key, part in self._question.given.items() if key not in views}
        given, asked = 0, 32
        while True:
            answer = _native.ask("cf", arguments | {"terms": asked})
            more = ContinuedFraction(answer, answer.facts())
            signs = chain([1], vars(more).get("signs", repeat(1)))
            terms = list(zip(signs, more.terms, strict=False))
            yield from terms[given:]
            if len(terms) < asked:
                return
            given, asked = asked, 2 * asked


class Solution(tuple[int, ...]):
    """A named tuple, whose fields are the unknowns. With `rational` a value may be a `Fraction`."""

    __slots__ = ()
    _fields: tuple[str, ...]

    if TYPE_CHECKING:

        def __getattr__(self, unknown: str) -> int: ...

    def __repr__(self) -> str:
        return f"Solution({', '.join(keywords(zip(self._fields, self, strict=True)))})"

    def __reduce__(self) -> tuple[Any, ...]:
        return solution, (self._fields, tuple(self))


@cache
def solution_type(unknowns: tuple[str, ...]) -> type[Solution]:
    """The kind of solution that has these fields."""
    make: Any = namedtuple
    # Python reads `point.ℓ` as `point.l`, so beside an l neither can be an attribute.
    read = [normalize("NFKC", name) for name in unknowns]
    base = make("Solution", [name if read.count(name) == 1 else "_" for name in read], rename=True)
    fields = zip(unknowns, base._fields, strict=True)
    others = {name: getattr(base, field) for name, field in fields if name not in read}
    return type("Solution", (Solution, base), {"__slots__": (), "_fields": unknowns, **others})


def solution(unknowns: tuple[str, ...], point: tuple[int, ...]) -> Solution:
    """The point, with its parts named."""
    return tuple.__new__(solution_type(unknowns), point)


class _Listing(Shown, tuple[_Item, ...]):
    """A tuple with the keys of a command's JSON as attributes. It also equals a list."""

    @cached_property
    def _facts(self) -> dict[str, Any]:
        return self._answer().facts()

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_facts": self._facts}

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_") or key not in self._facts or key == "solutions":
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {key!r}")
        return self._facts[key]

    def __dir__(self) -> Iterable[str]:
        return {*super().__dir__(), *self._facts} - {"solutions"}

    def __eq__(self, other: object) -> bool:
        return super().__eq__(tuple(other) if isinstance(other, list) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__


class Approximations(_Listing[Fraction]):
    """Fractions close to a number. `approximations` has the bound on the error of each."""

    def __repr__(self) -> str:
        return f"Approximations([{listed(self)}])"


class Solutions(_Listing[Solution]):
    """The solutions that were asked for, and what is known of them all."""

    @property
    def solvable(self) -> bool | None:
        """Whether there is any, listed or not; None if a bound ended the work first."""
        return True if self else self._facts.get("solvable")

    @property
    def finite(self) -> bool | None:
        """Whether there are finitely many; None if the work ended before that was known."""
        return self._facts.get("finite")

    @property
    def reason(self) -> str | None:
        """Why there is none."""
        return self._facts.get("reason")

    @property
    def families(self) -> tuple[Record, ...] | None:
        """For a whole equation, families that give each solution once; None if not needed."""
        return self._facts.get("families")

    @property
    def assumes(self) -> str | None:
        """The hypothesis, "GRH", without which a solution could be missing; or None."""
        return self._facts.get("assumes")

    def __repr__(self) -> str:
        facts = self._facts
        keys = ["finite"] if self else ["solvable"]
        keys += [key for key in ("reason", "assumes", "probable_primes") if facts.get(key)]
        known = keywords((key, facts[key]) for key in keys if key in facts)
        return f"Solutions({', '.join([f'[{listed(self)}]', *known])})"
