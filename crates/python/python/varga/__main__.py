"""The `varga` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command in this process, and give its exit code."""
    # The command looks after Ctrl-C itself, and must find it as the parent left it.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["varga", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
