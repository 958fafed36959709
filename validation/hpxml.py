"""HPXML files beside ASHRAE 140's Class II ranges, OpenStudio-HPXML's loads, and homes' bills.

    python -m validation.hpxml FOLDER class-ii real_homes samples bills optimise [--count N]

FOLDER has ashrae140/, real_homes/, samples/, with_bills/, weather/, ashrae140_ranges.csv and
results.csv. docs/methods/hpxml.md quotes the output.
"""

import argparse
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np

import optins
from optins.importers.hpxml.document import parse_hpxml
from optins.model.ground import Seasons, seasons_of
from optins.options.house_file import house_options
from optins.weather.year import Weather, black_body
from validation.house_vs_energyplus import rows_of

KWH_PER_MBTU = 293.071
USES = ("heating", "cooling")
_LEAST_MBTU = 5
_GROUND_FILM = 25.0  # [W/(m2 K)] ISO 13370's
_SUMMER = (6, 7, 8)


def loads_of(file: Path, **options: Any) -> dict[str, float]:
    """[MBtu] that the plant delivers in a year."""
    year = optins.simulate_house(file, **options)
    return {"heating": year.heating_kwh / KWH_PER_MBTU, "cooling": year.cooling_kwh / KWH_PER_MBTU}


def class_ii(folder: Path) -> list[tuple[str, float, float, float]]:
    """Each load or difference [MBtu]: its name, optins' figure, and the ends of its range."""
    loads = {file.stem: loads_of(file) for file in (folder / "ashrae140").glob("*.xml")}
    return [
        (
            " - ".join(filter(None, (row["case"], row["minus"]))),
            loads[row["case"]][row["load"]] - loads.get(row["minus"], {}).get(row["load"], 0.0),
            float(row["min_mbtu"]),
            float(row["max_mbtu"]),
        )
        for row in rows_of(folder / "ashrae140_ranges.csv")
    ]


def print_class_ii(folder: Path) -> None:
    rows = class_ii(folder)
    for name, found, least, most in rows:
        print(
            f"{name:18}{found:8.2f}{least:8.2f}{most:8.2f}",
            "" if least <= found <= most else "miss",
        )
    print(sum(least <= found <= most for _, found, least, most in rows), "of", len(rows), "inside")


def summary(errors: Sequence[float]) -> str:
    sizes = np.abs(errors)
    return (
        f"{len(errors)} loads: median error {np.median(sizes):.1%}, bias {np.median(errors):+.1%}, "
        f"{(sizes <= 0.3).sum()} within 30 %"
    )


def _sunlit(weather: Weather) -> Seasons:
    """The seasons of a soil that absorbs 0.9 of the sun and never evaporates."""
    radiation = weather.ghi + weather.infrared - black_body(weather.temp_air)
    warmer, air = 0.9 * radiation / _GROUND_FILM, seasons_of(weather)
    wave = 2 * complex(np.fft.rfft(warmer)[1]) / len(warmer)
    return air._replace(mean=air.mean + float(warmer.mean()), wave=air.wave + wave)


def print_homes(folder: Path, files: list[Path]) -> None:
    """Beside OpenStudio-HPXML: as read, and then without ducts or over its sunlit soil."""
    published = {row["HPXML"]: row for row in rows_of(folder / "results.csv")}
    errors: dict[str, list[float]] = {}
    for file in files:
        found, row, line = loads_of(file), published[file.name], f"{file.stem:56}"
        rooms = loads_of(file, ducts="inside")
        with patch("optins.model.house.simulation.seasons_of", _sunlit):
            sunlit = loads_of(file, cache=False)
        for use in USES:
            wanted = float(row[f"Load: {use.title()}: Delivered (MBtu)"])
            ducts = float(row[f"Component Load: {use.title()}: Ducts (MBtu)"])
            if wanted <= _LEAST_MBTU:
                line += " " * 28
                continue
            each = {
                "": found[use] / wanted - 1,
                ", both without ducts": rooms[use] / (wanted - ducts) - 1,
                ", over sunlit soil": sunlit[use] / wanted - 1,
            }
            for name, error in each.items():
                errors.setdefault(use + name, []).append(error)
            line += f"{wanted:7.1f}" + "".join(f"{error:+7.0%}" for error in each.values())
        print(line)
    for name, each_error in sorted(errors.items()):
        print(f"{name:32}{summary(each_error)}")


def billed_heating(file: Path) -> float | None:
    """[MBtu] of gas in a year, less what its summer's daily use would come to."""
    for bills in parse_hpxml(file.read_text(encoding="utf-8")).all(".//ConsumptionInfo"):
        if bills.text("ConsumptionType/Energy/FuelType") != "natural gas":
            continue
        by_month: dict[int, list[float]] = {}
        for bill in bills.all("ConsumptionDetail"):
            start, end = (bill.text(f"{key}DateTime")[:10] for key in ("Start", "End"))
            days = np.arange(start, end, dtype="datetime64[D]").astype("datetime64[M]")
            for month in days.astype(int) % 12 + 1:
                by_month.setdefault(month, []).append(bill.number("Consumption") / 10 / len(days))
        if len(by_month) == 12:
            daily = {month: float(np.mean(uses)) for month, uses in by_month.items()}
            return 365 * float(np.mean([*daily.values()]) - np.mean([daily[m] for m in _SUMMER]))
    return None


def print_bills(files: list[Path]) -> None:
    """The gas that homes heated by it bought for that, beside what optins says."""
    errors: dict[str, list[float]] = {}
    for file in files:
        options, billed = house_options(file, {}), billed_heating(file)
        if options.heating != "gas" or billed is None or billed <= _LEAST_MBTU:
            continue
        found = loads_of(file)["heating"] / options.heating_efficiency
        where = "its own station" if options.weather else "the nearest built-in city"
        for name in (where, "all"):
            errors.setdefault(name, []).append(found / billed - 1)
        print(f"{file.stem:12}{billed:7.1f}{found:7.1f}{found / billed - 1:+7.0%}  {where}")
    for name, each in errors.items():
        print(f"{name:28}{summary(each)}")


def print_optimised(files: list[Path]) -> None:
    for file in files:
        started, best = time.process_time(), optins.optimize_house(file)
        sizes = ", ".join(f"{part} {100 * size:.0f} cm" for part, size in best.thickness_m.items())
        print(f"{file.parent.name}/{file.stem:56}{time.process_time() - started:5.1f} s  {sizes}")
    print(len(files), "optimised")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("what", nargs="+")
    parser.add_argument("--count", type=int, help="so many files, evenly spread; by default all")
    given = parser.parse_args()

    def files(pattern: str) -> list[Path]:
        found = sorted(given.folder.glob(f"{pattern}/*.xml"))
        return found[:: max(len(found) // given.count, 1)][: given.count] if given.count else found

    for what in given.what:
        if what == "class-ii":
            print_class_ii(given.folder)
        elif what == "bills":
            print_bills(files("with_bills"))
        elif what == "optimise":
            print_optimised(files("*"))
        else:
            print_homes(given.folder, files(what))


if __name__ == "__main__":
    main()
