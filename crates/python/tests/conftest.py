import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture
def command():
    """Runs the `varga` that the wheel put beside this Python."""

    def run(*words, **how):
        program = Path(sys.executable).with_name("varga")
        return subprocess.run(
            [program, *words], capture_output=True, encoding="utf-8", timeout=300, **how
        )

    return run
