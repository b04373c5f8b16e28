"""`python -m benchmarks [NAME ...]` runs the named benchmarks, or all of them."""

import importlib
import os
import platform
import sys

NAMES = ("student", "large", "week", "menus", "reading", "markets", "pages", "felt", "household", "load", "endurance")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"No such benchmark: {', '.join(unknown)}. There are: {', '.join(NAMES)}.")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in sys.argv[1:] or NAMES:
        print(f"\n## {name}", flush=True)
        print(*importlib.import_module(f"benchmarks.{name}").run(), sep="\n", flush=True)
