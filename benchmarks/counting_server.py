"""The `streamlit` command, with a line in its log for each simulation that the app runs."""

from typing import Any

from streamlit.web.cli import main

import ordlib.simulation

MARK = "simulation ran"
_simulate = ordlib.simulation.simulate


def _logged(*arguments: Any, **options: Any) -> ordlib.simulation.Simulation:
    print(MARK, flush=True)
    return _simulate(*arguments, **options)


if __name__ == "__main__":
    ordlib.simulation.simulate = _logged
    main()
