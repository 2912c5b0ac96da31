"""The `ordlib` command. It stands outside the package, to act before the package's slow imports."""

import signal


def main() -> int:
    # There is nothing to clean up yet, so Ctrl-C may end the process at once, with no traceback.
    handler = signal.signal(signal.SIGINT, signal.SIG_DFL)
    from ordlib import cli

    signal.signal(signal.SIGINT, handler)
    return cli.main()
