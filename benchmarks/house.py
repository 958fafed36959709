"""Speed and memory of a house, as ratios to EnergyPlus in the same run. The load cache is off.

    python3 scripts/run.py --extra energyplus python -m benchmarks.house

The house is the default one, and EnergyPlus has its default algorithms and time step. To time
pyBuildingEnergy too, install it in an environment of its own, and give that one's Python as
--pybuildingenergy.
"""

import argparse
import itertools
import json
import os
import subprocess
import sys
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any, cast

import numpy as np

import optins
from benchmarks.surface import process, real_weather, seconds, table
from optins.construction.layers import resistance
from optins.construction.slabs import slabs_of
from optins.model.house.description import House
from optins.options import HouseOptions
from optins.problem.house.shape import shape_of
from validation.oracles import energyplus_house

MAIN_JOB = "-m", "optins", "house", "--city", "Curitiba"
ADVICE = "-m", "optins", "advise", "--city", "London"
_SIX = "north,east,south,west,roof,floor"


def listed(count: int) -> list[dict[str, Any]]:
    """A roof, a floor, and glazed walls that each face another way."""
    walls = [
        {"area": 97.2 / (count - 2), "orientation": 360 * number / (count - 2), "windows": "15%"}
        for number in range(count - 2)
    ]
    return [*walls, {"area": 80, "tilt": 0}, {"area": 80, "surface": "floor", "perimeter": 36}]


def has_pybuildingenergy(python: str) -> bool:
    """Whether this Python exists and can import it."""
    try:
        command = [python, "-c", "import pybuildingenergy"]
        return subprocess.run(command, capture_output=True, check=False).returncode == 0
    except OSError:
        return False


def _heat_capacity(construction: optins.Construction) -> float:
    """[J/(m2 K)] of layers whose properties are constant."""
    return sum(slab.thickness * cast(float, slab.capacity) for slab in slabs_of(construction))


def run_pybuildingenergy(python: str, house: House, file: Path) -> dict[str, float]:
    """Its `seconds` without imports, and its loads, for a box whose windows stay shut."""
    site = optins.read_weather(file).site
    elements = [
        {
            "name": e.name, "area": e.opaque_area, "azimuth": e.azimuth, "tilt": e.tilt,
            "u_value": 1 / resistance(e.construction, 25.0, 7.7), "absorptance": e.absorptance,
            "capacity": _heat_capacity(e.construction),
            "windows": e.windows and asdict(e.windows),
        }
        for e in house.elements
    ]  # fmt: skip
    described = {
        "weather": str(file), "latitude": site.latitude, "longitude": site.longitude,
        "elements": elements, "floor_area": house.floor_area, "gains": house.gains[0],
        "height": house.volume / house.floor_area,
        "perimeter": sum(e.perimeter for e in house.elements),
        "air_conductance": 0.33 * house.volume * cast(float, house.air_changes),
        "set_points": (house.heating_points[0], house.cooling_points[0]),
    }  # fmt: skip
    command = [python, str(Path(__file__).with_name("pybuildingenergy_house.py"))]
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # as the other two have
    done = subprocess.run(
        command, input=json.dumps(described), env=one_thread, capture_output=True, text=True
    )
    if done.returncode:
        raise RuntimeError(f"pyBuildingEnergy failed:\n{done.stderr[-2000:]}")
    return dict(json.loads(done.stdout))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--weather", type=Path, help="an EPW file; default: EnergyPlus's Chicago")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument(
        "--pybuildingenergy", default=sys.executable, metavar="PYTHON", help="a Python that has it"
    )
    given = parser.parse_args()
    file = given.weather or real_weather()
    common: dict[str, Any] = {"weather": optins.read_weather(file), "cache": False}
    calls = itertools.count(1)
    house = shape_of(HouseOptions.parse(common)).house

    def timed(function: Any, repeats: int, **options: Any) -> Callable[[], float]:
        function(**common, **options)  # compiles
        return lambda: seconds(lambda: function(**common, **options), repeats)

    # No call repeats another, so that only what a real script would reuse is remembered.
    def relaid() -> None:
        optins.simulate_house(**common, walls=f"brick:{0.15 + 1e-7 * next(calls):.7f}m")

    def turned() -> None:
        optins.simulate_house(**common, rotation=0.1 * next(calls))

    def advice(**home: Any) -> Callable[[], float]:
        optins.advise(**home, cache=False)  # compiles
        return lambda: seconds(lambda: optins.advise(**home, cache=False), 2)

    works: dict[str, Callable[[], float]] = {
        "EnergyPlus": lambda: energyplus_house.run(house, file).seconds,
        "`simulate_house`, weather already read": lambda: seconds(relaid, 100),
        "The same, facing a new way at each call": lambda: seconds(turned, 100),
        "`optimize_house`, two thicknesses": timed(optins.optimize_house, 5),
        "`optimize_house`, six thicknesses": timed(optins.optimize_house, 2, insulate=_SIX),
        "`advise`, for a London semi of 1955": advice(city="London", home="semi", built=1955),
        "`advise`, for a Houston house of 1975": advice(city="Houston", built=1975),
        "The whole `optins house --city Curitiba` process": lambda: process(*MAIN_JOB)[0],
        "The whole `optins advise --city London` process": lambda: process(*ADVICE)[0],
    }
    process(*ADVICE)  # writes the bytecode
    rival_runs: list[dict[str, float]] = []

    def rival() -> float:
        rival_runs.append(run_pybuildingenergy(given.pybuildingenergy, house, file))
        return rival_runs[-1]["seconds"]

    if has_pybuildingenergy(given.pybuildingenergy):
        works["pyBuildingEnergy, a like house"] = rival
    else:
        print(f"pyBuildingEnergy was skipped: {given.pybuildingenergy} cannot import it.")
    counts = 6, 60, 20, 200
    sizes = [timed(optins.simulate_house, 600 // count, surfaces=listed(count)) for count in counts]
    # Rounds of everything in turn, so that a slow spell of the machine falls on all alike.
    rounds = np.array([[work() for work in (*works.values(), *sizes)] for _ in range(given.rounds)])
    times, by_size = rounds[:, : len(works)], rounds[:, len(works) :]
    shares = np.median(times / times[:, :1], axis=0)
    rows = zip(works, np.median(times, axis=0) * 1e3, shares, strict=True)
    table(
        "| Work | ms | EnergyPlus years | Times faster |",
        [f"| {name} | {ms:.4g} | {share:.2g} | {1 / share:.3g} |" for name, ms, share in rows],
    )
    if rival_runs:
        ours, theirs = optins.simulate_house(**common, open_windows=0), rival_runs[-1]
        table(
            "| With the windows shut | Heating, kWh | Cooling, kWh |",
            [
                f"| optins | {ours.heating_kwh:.0f} | {ours.cooling_kwh:.0f} |",
                f"| pyBuildingEnergy | {theirs['heating_kwh']:.0f} | {theirs['cooling_kwh']:.0f} |",
            ],
        )
    small, large = np.median(by_size[:, 1::2] / by_size[:, ::2], axis=0)
    (warm, peak, _), (cold, cold_peak, _) = process(*MAIN_JOB), process(*MAIN_JOB, compiled=False)
    table(
        "| Measure | Value |",
        [
            f"| Ten times as many surfaces | time x {small:.1f} from 6, x {large:.1f} from 20 |",
            f"| Peak memory of the process | {peak:.0f} MB, {cold_peak:.0f} if compiling |",
            f"| The same for `advise` | {process(*ADVICE)[1]:.0f} MB |",
            f"| Compiling, on the first run | {cold - warm:.1f} s |",
        ],
    )


if __name__ == "__main__":
    main()
