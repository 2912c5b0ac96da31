"""Prints the tables of docs/performance.md: python -m benchmarks [PART ...]"""

import sys

from benchmarks import classroom, latency, peers, reading

PARTS = {"peers": peers.rows, "reading": reading.rows, "latency": latency.rows, "classroom": classroom.rows}

chosen = sys.argv[1:] or list(PARTS)
if unknown := set(chosen) - set(PARTS):
    sys.exit(f"There is no benchmark {', '.join(sorted(unknown))}. Choose among {', '.join(PARTS)}.")
for name in chosen:
    print(f"\n{name}\n\n| work | measured | target | |\n| --- | --- | --- | --- |")
    for row in PARTS[name]():
        print(row, flush=True)
