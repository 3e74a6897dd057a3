"""Warnings that point at the caller's own line."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


def caller() -> tuple[str, int]:
    """The module of the nearest frame outside this package, and how many frames up it is."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame is not None:
        module = str(frame.f_globals.get("__name__"))
        if not module.startswith("varga._"):
            return module, level
        frame, level = frame.f_back, level + 1
    return "", level


def warn(remarks: Iterable[str]) -> None:
    """Give each as a warning: they are what the command says on stderr."""
    for remark in remarks:
        warnings.warn(remark, stacklevel=caller()[1])
