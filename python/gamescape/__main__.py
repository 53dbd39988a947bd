"""The gamescape command."""

from __future__ import annotations

import os
import signal
import subprocess
import sys

from . import _java
from ._errors import BadInputError, GamescapeError


def main() -> None:
    terminal = sys.stderr.isatty() and os.environ.get("TERM", "dumb") != "dumb"
    try:
        command, environment = _java.launch(sys.argv[1:], terminal=terminal)
    except GamescapeError as error:
        print(error, file=sys.stderr)
        sys.exit(2 if isinstance(error, BadInputError) else 1)
    except KeyboardInterrupt:
        sys.exit(130)
    if sys.platform == "win32":
        # Windows has no exec, and sends Ctrl-C to the engine itself.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command, env=environment))
    os.execve(command[0], command, environment)


if __name__ == "__main__":
    main()
