from collections.abc import Sequence
from typing import final

__all__ = [
    "__version__",
    "LimitError",
    "Stream",
    "ask",
    "least",
    "brief",
    "from_digits",
    "flags",
    "main",
]
__version__: str

class LimitError(Exception): ...

@final
class Stream:
    def __new__(cls, words: Sequence[str]) -> Stream: ...
    @property
    def unknowns(self) -> tuple[str, str]: ...
    def step(self) -> tuple[tuple[int, int] | None, list[str]]: ...

def ask(
    words: Sequence[str],
    rows: Sequence[tuple[int, str]] = ...,
    roots: tuple[int, int] | None = None,
) -> tuple[str, list[tuple[int, int]], list[str]]: ...
def least(d: int) -> list[tuple[int, int]] | None: ...
def brief(value: int) -> str: ...
def from_digits(digits: str) -> int: ...
def flags(command: str) -> list[tuple[str, bool]]: ...
def main(words: Sequence[str]) -> int: ...
