"""Print every benchmark from one run: `python benchmarks/run.py [NAME ...]`.

Run it on an idle machine, after `make test` has installed the outside solvers. The plain Python
scan, the studies and the build take minutes each.
"""

import argparse
import os
import platform
import sys
import traceback
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context

from windfirm import __version__

BENCHMARKS = {
    "block": "block_scan.measure",
    "rivals": "block_rivals.measure",
    "hydro": "hydro_case.measure",
    "firm": "firm.measure",
    "market": "firm_market.measure",
    "sam": "firm.measure_beside_sam",
    "ingest": "ingest.measure",
    "planning": "builds.measure_planning",
    "studies": "builds.measure_studies",
    "build": "builds.measure",
}


def _measure(name: str) -> list[dict[str, object]]:
    module, function = BENCHMARKS[name].split(".")
    return getattr(import_module(module), function)()


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def main() -> int:
    """Print a Markdown table. A benchmark that fails is reported, and the others still run."""
    parser = argparse.ArgumentParser(description=__doc__)
    choices = ", ".join(BENCHMARKS)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{choices}; default: all but sam")
    names = parser.parse_args().names or [name for name in BENCHMARKS if name != "sam"]
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark '{unknown[0]}'. Choose from: {choices}.")

    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"windfirm {__version__}, Python {platform.python_version()}, {machine}\n")
    print("| Benchmark | Value | Unit |\n|:---|---:|:---|", flush=True)
    failed = False
    for name in names:
        try:
            # A process of its own, so that one benchmark's memory is not counted in the next.
            with ProcessPoolExecutor(1, get_context("spawn")) as process:
                rows = process.submit(_measure, name).result()
        except Exception:
            traceback.print_exc()
            print(f"| {name} | failed | |", flush=True)
            failed = True
            continue
        for row in rows:
            print(f"| {row['benchmark']} | {_number(row['value'])} | {row['unit']} |", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
