"""Reading a food table: time and memory against the number of foods, up to the cap."""

import io
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
import xlsxwriter

from model.domain.nutrients import NUTRIENTS

ROOT = Path(__file__).resolve().parents[1]
SIZES = (10_000, 30_000, 100_000)
READER = """
import os, sys, psutil
from model.tables import read_foods
print(psutil.Process().memory_info().rss, flush=True)
start = sum(os.times()[:4])
table = read_foods(sys.argv[1])
print(sum(os.times()[:4]) - start, psutil.Process().memory_info().rss)
"""
HEADER = ["food", "price", *list(NUTRIENTS)[:20]]


def _rows(count: int) -> list[list[object]]:
    draw = random.Random(0)
    return [[*HEADER], *([f"Food {n}", *(round(draw.uniform(0, 99), 2) for _ in HEADER[1:])] for n in range(count))]


def _csv(count: int) -> bytes:
    return "\n".join(",".join(map(str, row)) for row in _rows(count)).encode()


def _xlsx(count: int) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(_rows(count)):
            sheet.write_row(number, 0, row)
    return output.getvalue()


def _resident(process: psutil.Process) -> int:
    try:
        return sum(each.memory_info().rss for each in (process, *process.children()))
    except psutil.Error:
        return 0


def _measure(path: Path) -> tuple[float, int]:
    """Processor seconds, and the most memory added, in a fresh process and the one that it opens a workbook in."""
    command = [sys.executable, "-c", READER, str(path)]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as reader:
        assert reader.stdout
        before = peak = int(reader.stdout.readline())
        process = psutil.Process(reader.pid)
        while reader.poll() is None:
            peak = max(peak, _resident(process))
            time.sleep(0.02)
        seconds, after = reader.stdout.read().split()
    return float(seconds), max(peak, int(after)) - before


def run() -> list[str]:
    lines = [f"Reading foods with {len(HEADER)} columns. Linear growth keeps the figures per food level."]
    with tempfile.TemporaryDirectory() as folder:
        for label, build in (("CSV", _csv), ("xlsx", _xlsx)):
            for count in SIZES:
                path = Path(folder, f"foods.{label.lower()}")
                size = path.write_bytes(build(count))
                seconds, peak = _measure(path)
                lines.append(
                    f"{label:>4} {count:>7,} foods, {size / 1e6:4.1f} MB: {seconds:5.2f} CPU s, {peak / 1e6:4.0f} MB "
                    f"at peak; per food {seconds / count * 1e6:3.0f} µs and {peak / count / 1e3:.1f} kB"
                )
    return lines


if __name__ == "__main__":
    print(*run(), sep="\n")
