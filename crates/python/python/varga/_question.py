"""Putting a question to the command."""

import warnings
from collections.abc import Iterable
from typing import Any, NamedTuple

from . import _facts, _native
from ._words import Words

_STYLE = (
    "<style>"
    ".varga p, .varga td { overflow-wrap: anywhere } "
    ".varga th, .varga td { text-align: left !important } "
    ".varga .number { text-align: right !important } "
    ".varga table { margin-left: 0 !important } "
    ".varga figure { margin: 0 } "
    ".varga svg { max-width: 100%; height: auto }"
    "</style>"
)


def warn(remarks: Iterable[str], stacklevel: int) -> None:
    """What the command would say on stderr, from so many frames above the caller's own."""
    for remark in remarks:
        warnings.warn(remark, stacklevel=stacklevel + 1)


class Question(NamedTuple):
    """A command line, which can be answered in any format."""

    words: Words
    # The X and Y of `check`, in place of those among the words.
    roots: tuple[int, int] | None = None

    def ask(self) -> tuple[dict[str, Any], list[tuple[int, int]]]:
        """The keys of the JSON, and any solutions of `solve`, which are not among them."""
        text, points, remarks = _native.ask(("--format=json", *self.words), roots=self.roots)
        warn(remarks, 3)
        return _facts.read(text), points

    def show(self, *flags: str) -> str | None:
        """The answer in a format for people, worked out again; None if a limit prevents that."""
        try:
            text = _native.ask((*flags, *self.words), roots=self.roots)[0]
        except _native.LimitError:
            return None
        return text.replace("; --full shows all)", "; full=True shows all)")


class Shown:
    """A result that `print` and notebooks show as the command does."""

    _question: Question

    def __str__(self) -> str:
        return (self._question.show() or repr(self)).rstrip("\n")

    def _repr_html_(self) -> str | None:
        html = self._question.show("--format=html")
        return html and f'<div class="varga tex2jax_ignore mathjax_ignore">{_STYLE}\n{html}</div>'

    def _repr_latex_(self) -> str | None:
        # A notebook asks for this at once but needs it only for export, so it is not worth a wait.
        return self._question.show("--format=latex", "--time-limit=1")
