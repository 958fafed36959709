"""How large studies scale, beside EnergyPlus in the same run. It takes a quarter of an hour.

    python3 scripts/run.py --extra energyplus --extra dask python -m benchmarks.studies

With --homes 1000, it advises on so many different homes instead, and then on ten times as many.
Every case is distinct, and every run starts with no loads cached and no studies stored.
"""

import argparse
import csv
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

import optins
from benchmarks.surface import WALL, real_weather, table
from optins.homes.typical import KINDS
from optins.options import HouseOptions
from optins.problem.house.shape import shape_of
from optins.weather.cities import list_cities
from validation.oracles import energyplus_house, energyplus_surface

_CITIES = 20
# All are heated, so that any home may have a bill.
_TOWNS = (
    "London", "Manchester", "Munich", "Madrid", "Warsaw", "Stockholm", "Chicago", "New York",
    "Denver", "Seattle", "Atlanta", "Toronto",
)  # fmt: skip
_AREAS = {"detached": (100, 220), "bungalow": (60, 140), "flat": (45, 100)}  # [m2]


def timed(home: Path, *arguments: object, may_fail_some: bool = False) -> tuple[float, float]:
    """Seconds, and the peak MB of the process and its workers together."""
    command = [sys.executable, "-m", "optins", *map(str, arguments)]
    environment, peak = os.environ | {"OPTINS_HOME": str(home)}, 0
    start = time.perf_counter()
    process = psutil.Popen(
        command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while True:
        with suppress(psutil.TimeoutExpired):
            if process.wait(timeout=0.5) not in (0, 1 if may_fail_some else 0):
                sys.exit(f"{' '.join(command)} failed.")
            return time.perf_counter() - start, peak / 1e6
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children(True)]))


def run(folder: Path, cases: int, jobs: int) -> tuple[float, float]:
    cities = [city.name for city in list_cities()[:_CITIES]]
    facings = [360 * n / (cases // _CITIES) for n in range(cases // _CITIES)]
    folder.mkdir(exist_ok=True)
    study = folder / "study.toml"
    study.write_text(f"[matrix]\ncity = {cities}\norientation = {facings}\n", encoding="utf-8")
    return timed(folder / f"{cases} on {jobs}", "run", study, "--jobs", jobs)


def write_homes(path: Path, count: int) -> None:
    """A seeded sheet. No two homes have one floor area, so no two are the same problem."""
    draw = random.Random(0)
    shares = draw.sample(range(count), count)
    rows: list[list[object]] = [
        ["name", "city", "home", "built", "floor area (m2)", "bill", "done"]
    ]
    for number, share in enumerate(shares, start=1):
        kind, built = draw.choice(list(KINDS)), draw.randint(1890, 2010)
        least, most = _AREAS.get(kind, (65, 130))
        area = least + (most - least) * (share + draw.random()) / count
        kwh = area * draw.uniform(60, 110) * (0.6 if built > 1985 else 1)
        bill = f"{kwh:.0f}kWh" if kind != "flat" and draw.random() < 0.6 else ""
        done = draw.choice(["", "", "windows", "air-sealing"])
        rows.append([f"Home {number}", draw.choice(_TOWNS), kind, built, f"{area:.5f}", bill, done])
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def homes(folder: Path, count: int) -> None:
    """Time the whole command on two cores, against EnergyPlus's year of the default house."""
    file = real_weather()
    house = shape_of(HouseOptions.parse({"weather": optins.read_weather(file)})).house
    optins.advise(city="London", cache=False)  # compiles, if need be
    years, runs, advised = [], [], []
    for size in (count, 10 * count):
        # Before each run and after the last, so that a slow spell of the machine falls on both.
        years += [energyplus_house.run(house, file).seconds for _ in range(3)]
        write_homes(folder / "homes.csv", size)
        output = folder / f"{size}.csv"
        job = "run", folder / "homes.csv", "--jobs", 2, "--output", output
        runs.append(timed(folder / str(size), *job, may_fail_some=True))
        # A drawn bill may be refused. That takes little time, so such a home is not counted.
        with output.open(encoding="utf-8-sig", newline="") as written:
            advised.append(sum(not row["error"] for row in csv.DictReader(written)))
    years += [energyplus_house.run(house, file).seconds for _ in range(3)]
    again, year = timed(folder / str(size), *job, may_fail_some=True)[0], statistics.median(years)
    (small, small_peak), (large, peak) = runs
    table(
        "| Work | Result |",
        [
            f"| One EnergyPlus year of the default house | {year:.2f} s |",
            f"| {advised[0]:,} different homes | {small:.0f} s, {small / advised[0] / year:.2f} "
            f"EnergyPlus years each, {small_peak:.0f} MB in all |",
            f"| {advised[1]:,} homes against {advised[0]:,} | time x {large / small:.1f}, "
            f"{peak:.0f} MB in all |",
            f"| The same again, from the storage | {again:.0f} s |",
        ],
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--cases", type=int, default=1000, help="the large study has ten times these"
    )
    parser.add_argument("--homes", type=int, metavar="N", help="time N homes and 10 N instead")
    given = parser.parse_args()
    cases = given.cases
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if given.homes:
            homes(folder, given.homes)
            return
        energyplus_surface.write_epw(optins.city_weather("Curitiba"), folder / "a.epw")
        optins.simulate(city="Curitiba", cache=False)  # compiles, if need be
        year = statistics.median(
            energyplus_surface.simulate(weather=folder / "a.epw", layers=WALL).seconds
            for _ in range(3)
        )
        # One core and two in turn, so that a slow spell of the machine falls on both alike.
        pairs = [[run(folder / str(n), cases, jobs)[0] for jobs in (1, 2)] for n in range(3)]
        gain, two = (
            statistics.median(a / b for a, b in pairs),
            statistics.median(b for _, b in pairs),
        )
        large, peak = run(folder, 10 * cases, 2)
        ratios = []
        for facing in range(5):
            job = "optimize", "--city", "Vitória", "--orientation", facing
            ratios.append(
                timed(folder / f"{10 * cases} on 2", *job)[0] / timed(folder / "empty", *job)[0]
            )
    table(
        "| Work | Result |",
        [
            f"| {cases:,} optimisations, stored | {two:.0f} s, {two / year:.1f} EnergyPlus years |",
            f"| Two cores against one | {gain:.2f} times faster |",
            f"| {10 * cases:,} cases against {cases:,} | time x {large / two:.1f}, "
            f"{peak:.0f} MB in all |",
            f"| One `optimize` with those stored | time x {statistics.median(ratios):.2f} |",
        ],
    )


if __name__ == "__main__":
    main()
