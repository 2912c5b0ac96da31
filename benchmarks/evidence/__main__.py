"""Measure how well q, the law, the tail and the tests do on simulated steps, and print each figure by its target."""

import argparse
import os
import sys
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context

from benchmarks.evidence import GROUPS, measure
from benchmarks.evidence.rows import Row
from benchmarks.evidence.samples import Run


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.evidence", description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"any of {', '.join(GROUPS)} (default: all)")
    parser.add_argument("--scale", type=float, default=1, help="multiplies every number of samples")
    parser.add_argument("--quick", action="store_true", help="the small version that the tests run")
    parser.add_argument("--jobs", type=int, default=_usable_cores(), help="processes (default: one for each core)")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if unknown := set(options.groups) - set(GROUPS):
        parser.error(f"there is no group {min(unknown)!r}: choose from {', '.join(GROUPS)}")
    if not options.scale > 0 or options.jobs < 1 or options.seed < 0:
        parser.error("--scale and --jobs must be positive, and --seed at least 0")
    run = Run(options.seed, options.scale, options.quick)
    chosen = [group for group in GROUPS if group in (options.groups or GROUPS)]

    # The processes fill the cores already, and idle threads would count as processor time.
    os.environ |= {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with ProcessPoolExecutor(options.jobs, mp_context=get_context("spawn")) as pool:
        cells = {group: import_module(f"benchmarks.evidence.{group}").CELLS for group in chosen}
        started = {
            group: [pool.submit(measure, cell, run) for cell in cells[group]] for group in chosen if group != "timing"
        }
        try:
            for group in chosen:
                results = (job.result() for job in started[group]) if group in started else None
                _show(group, results or (measure(cell, run) for cell in cells[group]))
        finally:
            pool.shutdown(cancel_futures=True)


def _usable_cores() -> int:
    """Those that this process may run on, which in a container can be fewer than the machine has."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _show(group: str, results: Iterable[tuple[list[Row], float]]) -> None:
    print(f"\n## {group}\n\n| what | samples | measured | target | met |\n| --- | --- | --- | --- | --- |")
    total = 0.0
    for rows, seconds in results:
        total += seconds
        for row in rows:
            print(row, flush=True)
    if group != "timing":
        print(f"{group}: {total:.0f} s of processor time", file=sys.stderr)


if __name__ == "__main__":
    main()
