"""Starts the server, and sets up its process."""

import gc
import sys
from collections.abc import Sequence

from streamlit.web import cli


def launch(arguments: Sequence[str]) -> None:
    """The `streamlit` command with these arguments. It runs in this process, so that a signal stops the server."""
    # A full collection stops every visitor for as long as it takes. Spare it the libraries, which never become garbage.
    gc.freeze()
    cli.main(list(arguments), prog_name="streamlit")


if __name__ == "__main__":
    launch(sys.argv[1:])
