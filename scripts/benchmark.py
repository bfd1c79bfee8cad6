"""Print each speed figure beside its baseline, as the table of docs/performance.md.

Needs the test extras and Linux or macOS. Exits with 1 if a target is missed.
"""

from __future__ import annotations

import argparse
import compileall
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from io import BytesIO
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile

BOREHOLES = 5_000
FIRST_RELEASE = "1cf1464"
UNCERTAINTY = """
[uncertainty]
draws = 10000
parameters = [
    { key = "groundwater.flow_to_deg", distribution = "normal", sd = 10 },
    { key = "soil.foc", distribution = "log_uniform", minimum = 0.001, maximum = 0.02 },
    { key = "wind.speed_m_s", distribution = "uniform", minimum = 1, maximum = 3 },
]
"""
SCRIPTS = Path(__file__).parent
PROGRAM = (sys.executable, "-c", "from spatial_adr.cli import main; main()")


class Row(NamedTuple):
    work: str
    ours: str
    baseline: str
    target: str = ""
    holds: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "yes", False: "**no**", None: ""}[self.holds]
        return f"| {' | '.join(self[:-1])} | {verdict} |"


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def usage_of(*command: str | Path, repeats: int = 1, clock: bool = False) -> Usage:
    """The least CPU time (or time on the `clock`) and peak memory of a process of its own."""
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryFile() as output:
            start = time.perf_counter()
            child = subprocess.Popen(command, stdout=output, stderr=output, cwd=SCRIPTS)
            _, status, used = os.wait4(child.pid, 0)
            elapsed, child.returncode = time.perf_counter() - start, status
            if status:
                output.seek(0)
                raise RuntimeError(output.read().decode()[-2000:])
        peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        runs.append(Usage(elapsed if clock else used.ru_utime + used.ru_stime, peak))
    return min(runs)


def made_site(folder: Path, boreholes: int) -> Path:
    """Made in another process: a child's peak memory would count from this one's."""
    code = "import benchmark_site as s, sys; s.write_site(s.Path(sys.argv[1]), int(sys.argv[2]))"
    usage_of(sys.executable, "-c", code, folder, str(boreholes))
    return folder / "site.toml"


def whole_runs(folder: Path) -> Iterator[Row]:
    from benchmark_site import BARE

    small = made_site(folder / "small", BOREHOLES)
    # By turns and equally often, so that a quiet spell of the machine favours neither.
    commands = (
        (sys.executable, "-c", BARE, small.parent),
        (*PROGRAM, "run", small, "--outputs", "layers,map"),
        (*PROGRAM, "run", small, "--outputs", "layers,map,report,workbook,rasters"),
    )
    turns = [[usage_of(*command) for command in commands] for _ in range(3)]
    bare, one, full = map(min, zip(*turns, strict=True))
    ratio = one.seconds / bare.seconds
    work = f"600,000 results, {_sources(small)} sources, to layers and map"
    baseline = f"bare script, {bare.seconds:.1f} s"
    yield Row(work, f"{one.seconds:.1f} s, {ratio:.1f}×", baseline, "≤ 2.5×", ratio <= 2.5)
    memory = f"{one.megabytes:.0f} MB", f"bare script, {bare.megabytes:.0f} MB"
    yield Row("Its memory", *memory, "< 1 GB", one.megabytes < 1000)
    ratio = full.seconds / bare.seconds
    ours = f"{full.seconds:.1f} s, {ratio:.1f}×"
    yield Row("The same, to every output but the sheets", ours, baseline, "≤ 8×", ratio <= 8)
    size = (small.parent / "results" / "report.docx").stat().st_size / 1e6
    yield Row("Its report", f"{size:.1f} MB", "none", "< 10 MB", size < 10)
    large = made_site(folder / "large", 10 * BOREHOLES)
    ten = usage_of(*PROGRAM, "run", large, "--outputs", "layers,map")
    slower, larger = ten.seconds / one.seconds, ten.megabytes / one.megabytes
    work = f"6,000,000 results, {_sources(large)} sources"
    yield Row(work, f"{ten.seconds:.0f} s, {slower:.1f}×", "the first row", "≤ 12×", slower <= 12)
    memory = f"{ten.megabytes:,.0f} MB, {larger:.1f}×", "the second row"
    yield Row("Its memory", *memory, "≤ 10×", larger <= 10)


def demo(folder: Path) -> Iterator[Row]:
    """Beside the first release, which is taken from this clone's history."""
    archive = ["git", "-C", str(SCRIPTS.parent), "archive", "--format=zip", FIRST_RELEASE]
    ZipFile(BytesIO(subprocess.run(archive, capture_output=True, check=True).stdout)).extractall(
        folder / "first"
    )
    code = f"import sys; sys.path.insert(0, sys.argv.pop(1)); {PROGRAM[2]}"
    commands = [
        (sys.executable, "-c", code, root, "demo", "--out", folder / f"demo{k}")
        for k, root in enumerate((SCRIPTS.parent, folder / "first"))
    ]
    compileall.compile_dir(folder / "first" / "spatial_adr", quiet=1)
    turns = [[usage_of(*command) for command in commands] for _ in range(3)]
    ours, first = (min(runs).seconds for runs in zip(*turns, strict=True))
    said = f"{ours:.1f} s, {ours / first:.2f}×", f"the first release, {first:.1f} s"
    yield Row("The demo, to every output", *said, "≤ 0.5×", ours <= first / 2)


def _sources(project: Path) -> int:
    import sqlite3
    from contextlib import closing

    with closing(sqlite3.connect(project.parent / "results" / "results.gpkg")) as layers:
        return layers.execute("SELECT count(*) FROM sources").fetchone()[0]


def draws(folder: Path) -> Iterator[Row]:
    demo = shutil.copytree(SCRIPTS.parent / "sample_data" / "depot", folder / "demo") / "site.toml"
    own_tables = r"(?ms)^\[(?:uncertainty|decisions)\].*?(?=^\[\w|\Z)"
    text = re.sub(own_tables, "", demo.read_text(encoding="utf-8"))

    def seconds(more: str) -> float:
        demo.write_text(text + more, encoding="utf-8")
        return usage_of(*PROGRAM, "run", demo, "--outputs", "layers", repeats=2).seconds

    plain = seconds("")
    added = seconds(f"{UNCERTAINTY}sensitivity = false\n") - plain
    work = f"10,000 draws on the demo's {_sources(demo)} sources"
    yield Row(work, f"{added:.1f} s more", f"without them, {plain:.1f} s", "≤ 5 s", added <= 5)
    added = seconds(UNCERTAINTY) - plain
    yield Row("The same with the sensitivity analysis", f"{added:.1f} s more", "the same")


def start_up(_: Path) -> Iterator[Row]:
    ours = usage_of(*PROGRAM, "--help", repeats=9, clock=True).seconds
    bare = usage_of(sys.executable, "-c", "", repeats=9, clock=True).seconds
    baseline = f"Python alone, {bare:.2f} s"
    yield Row("`--help`, by the clock", f"{ours:.2f} s", baseline, "≤ 0.3 s", ours <= 0.3)


def peers(_: Path) -> Iterator[Row]:
    import benchmark_peers as peer

    def compared(work: str, ours: float, theirs: float | None, name: str) -> Row:
        if theirs is None:
            return Row(work, f"{ours:.3f} s", f"{name} is not installed")
        return Row(work, f"{ours:.3f} s", f"{name}, {theirs:.3f} s", "no slower", ours <= theirs)

    yield compared("Thiessen cells of 5,000 points", *peer.thiessen(BOREHOLES))
    aligned, askew, theirs = peer.plume(1000)
    yield compared("Plume on 1,000 × 1,000 cells", aligned, theirs, "mibitrans")
    yield Row("The same, askew to the flow", f"{askew:.3f} s", "none")
    yield compared("Kriging of 150 points on 200 × 200 cells", *peer.kriging(150, 200), "PyKrige")
    work = "Kriging of 2,000 points, the nearest 16, on 150 × 150 cells"
    yield compared(work, *peer.kriging(2000, 150, nearest=16), "PyKrige")


def engine(_: Path) -> Iterator[Row]:
    from benchmark_engine import CONCENTRATIONS, DRAWS, drawn_case
    from benchmark_peers import timed

    from spatial_adr.assessment import evaluate

    case = drawn_case()
    rate = DRAWS * len(CONCENTRATIONS) / timed(lambda: evaluate(case))[0] / 1e6
    work = "Source-and-substance evaluations a second"
    yield Row(work, f"{rate:.1f} million", "none", "≥ 1 million", rate >= 1)


# Those that measure other processes come first, while this one is still small.
PARTS: dict[str, Callable[[Path], Iterator[Row]]] = {
    "runs": whole_runs,
    "demo": demo,
    "draws": draws,
    "help": start_up,
    "peers": peers,
    "engine": engine,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="measure only this part")
    chosen = parser.parse_args().only or PARTS
    system = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{system}, Python {platform.python_version()}.\n")
    print("| Work | spatial_adr | Baseline | Target | Holds |\n|---|---|---|---|---|")
    # The baselines too get one thread, whose idle fellows would count as their CPU time.
    os.environ["OMP_NUM_THREADS"] = "1"
    # An installed package comes with its bytecode, as the baselines' libraries do.
    compileall.compile_dir(SCRIPTS.parent / "spatial_adr", quiet=1)
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        for row in (row for name in PARTS if name in chosen for row in PARTS[name](Path(folder))):
            print(row, flush=True)
            missed |= row.holds is not None and not row.holds
    sys.exit(missed)


if __name__ == "__main__":
    main()
