"""What a result keeps, so as to be shown: its answer, or after a pickle its question."""

from typing import Any, NamedTuple

from . import _native

_STYLE = (
    "<style>"
    ".varga p, .varga td { overflow-wrap: anywhere } "
    ".varga th, .varga td { text-align: left !important } "
    ".varga .number { text-align: right !important } "
    ".varga table { margin-left: 0 !important } "
    ".varga .sum { margin: 0 0 0 1.5em } .varga .unnumbered { list-style: none } "
    ".varga .blank { min-width: 5em } "
    ".varga figure { margin: 0 } "
    ".varga svg { max-width: 100%; height: auto }"
    "</style>"
)
_OPERANDS = {
    "solve": ["equation"],
    "size": ["equation"],
    "check": ["d", "x", "y"],
    "kuttaka": ["dividend", "divisor", "additive"],
    "bhavana": ["d", "first", "second"],
    "cf": ["value"],
    "approx": ["value"],
}


class Call(NamedTuple):
    """A command and its arguments by name. An answer pickles as this."""

    command: str
    given: dict[str, Any]


class Question(NamedTuple):
    """A call in the pickles of release 0.1: a command line, and the roots of `check`."""

    words: tuple[str, ...]
    roots: tuple[int, int] | None = None

    @property
    def command(self) -> str:
        return self.words[0]

    @property
    def given(self) -> dict[str, Any]:
        words = self.words[1:] if "--" in self.words else ("--", *self.words[1:])
        end = words.index("--")
        flags = (word[2:].partition("=") for word in words[:end])
        given = {name.replace("-", "_"): value if sign else True for name, sign, value in flags}
        if self.command == "remainders":
            return given | {"congruences": words[end + 1 :]}
        names = _OPERANDS.get(self.command, ["d"])
        operands = dict(zip(names, words[end + 1 :], strict=False))
        return given | operands | dict(zip("xy", self.roots or (), strict=False))


class Shown:
    """A result that `print` and notebooks show as the command does."""

    _question: _native.Answer | Call | Question

    def _answer(self) -> _native.Answer:
        if not isinstance(self._question, _native.Answer):
            self._question = _native.ask(self._question.command, self._question.given)
        return self._question

    def _show(self, form: str) -> str | None:
        """None if a limit prevents it."""
        try:
            return self._answer().show(form)
        except _native.LimitError:
            return None

    def __str__(self) -> str:
        return (self._show("text") or repr(self)).rstrip("\n")

    def _repr_html_(self) -> str | None:
        html = self._show("html")
        return html and f'<div class="varga tex2jax_ignore mathjax_ignore">{_STYLE}\n{html}</div>'

    def _repr_latex_(self) -> str | None:
        return self._show("latex")
