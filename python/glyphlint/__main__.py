"""The `glyphlint` command, and `python -m glyphlint`."""

import os
import signal
import sys

from ._native import run_command_line


def _fill_closed_streams() -> None:
    """If standard output stayed closed, a new font could get its descriptor, and the plan would be printed into it."""
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(descriptor)


def main() -> int:
    _fill_closed_streams()
    # Python's handler would wait for the command to end.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command_line(["glyphlint", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
