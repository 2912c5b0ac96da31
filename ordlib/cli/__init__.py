"""The `ordlib fit` and `ordlib app` commands."""

import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from ordlib.cli.arguments import parse
from ordlib.cli.fit import fit_files


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows code page lacks some characters of the notes, and a file name can hold any.
            stream.reconfigure(errors="backslashreplace")
    # argparse would claim some of Streamlit's options as its own.
    if arguments[:1] == ["app"]:
        return _app(arguments[1:])
    try:
        return fit_files(parse(arguments))
    except KeyboardInterrupt:
        # Python then dies by the signal, which is what stops a shell's loop. Only the traceback is held back.
        sys.excepthook = lambda *_: None
        raise
    except OSError as error:
        # Python would fail again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):  # A reader such as `head` has left, as it may.
            print(f"ordlib: cannot write the output: {error.strerror}.", file=sys.stderr)
        return 1


def app_script() -> Path:
    """app.py inside the installed package, or beside the package in a checkout."""
    package = Path(__file__).resolve().parents[1]
    inside = package / "_app" / "app.py"
    return inside if inside.is_file() else package.parent / "app.py"


def _app(options: list[str]) -> int:
    script = app_script()
    if not script.is_file():
        print("ordlib: this installation lacks the dashboard's app.py. Install ordlib again.", file=sys.stderr)
        return 1
    from ordlib.ui.launch import launch

    launch(["run", str(script), *options])
    return 0
