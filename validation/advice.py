"""The checks of `optins advise`, to which nothing is fitted.

python -m validation.advice tabula ../shared/homes    heating need, against TABULA's
python -m validation.advice britain ../shared/homes   a semi's savings and costs
python -m validation.advice resolve                   every city, kind and period, unsolved
python -m validation.advice search                    all of those searched, in over 15 minutes
"""

import argparse
import random
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from joblib import Parallel, delayed

import optins
from optins.homes.building import building_options
from optins.homes.locality import locality_named
from optins.homes.tables import table
from optins.homes.typical import KINDS, home_of, typical_home
from optins.problem.advice.resolve import advised_house
from optins.problem.house.parts import moistures_in
from optins.weather.cities import list_cities
from scripts.derive_homes import Row, read, tabula_home, tabula_rows, tabula_words

# The countries of TABULA that have a built-in city.
_CITIES = {
    "AT": "Vienna", "BE": "Brussels", "DE": "Frankfurt", "DK": "Copenhagen", "ES": "Barcelona",
    "FR": "Lyon", "GB": "Manchester", "IT": "Rome", "NL": "Amsterdam", "NO": "Oslo",
    "PL": "Warsaw", "SE": "Stockholm",
}  # fmt: skip
_YEARS = sorted({min(int(row["until"]), 2020) for row in table("homes")})


def _offset(city: str, climate: Row) -> float:
    """The warming [K] that gives a city the degree-days of TABULA's heating season."""
    days = optins.city_weather(city).temp_air.reshape(-1, 24).mean(axis=1)
    wanted = float(climate["HeatingDays"]) * (20 - float(climate["Theta_e"]))
    offsets = np.arange(-10, 10, 0.05)
    found = [(20 - warmed[warmed < 12]).sum() for warmed in days + offsets[:, None]]
    return round(float(offsets[np.abs(np.array(found) - wanted).argmin()]), 2)


def _over_tabula(row: Row, words: dict[str, str], climate: Row) -> float:
    """The heating need of a building as advice maps it, over TABULA's figure."""
    mapped = {key: str(value) for key, value in tabula_home(row, words).items()}
    neighbours = int(float(row["neighbours"] or 0))
    kind = KINDS[min(neighbours, 1) if row["country"] == "GB" else neighbours]
    options = building_options(home_of(mapped, kind, 0), {})
    city = _CITIES[row["country"]]
    year = optins.simulate_house(
        city=city, temperature_offset=_offset(city, climate), indoor="20:", **options
    )
    return year.heating_kwh / year.floor_area_m2 / float(row["q_h_nd"])


def tabula(folder: Path) -> None:
    words, ratios = tabula_words(folder), defaultdict(list)
    climates = {row["Code_ClimateRegion"]: row for row in read(folder, "tabula_climates")}
    better = {row["code"]: row for row in read(folder, "tabula_refurbished_de")}
    for form, row in tabula_rows(folder):
        if form == "flat" or row["country"] not in _CITIES or not float(row["q_h_nd"] or 0):
            continue
        ratio = _over_tabula(row, words, climates[row["climate"]])
        ratios["as built"].append(ratio)
        ratios[row["country"]].append(ratio)
        for variant in filter(None, (better.get(row["code"][:-1] + n) for n in "23")):
            changed = row | {key: value for key, value in variant.items() if value}
            ratios["refurbished"].append(_over_tabula(changed, words, climates[row["climate"]]))
    print("| Houses | Count | Median | 10th to 90th percentile |\n|---|---|---|---|")
    for name, found in sorted(ratios.items(), key=lambda each: each[0].isupper()):
        low, median, high = np.percentile(found, [10, 50, 90])
        print(f"| {name} | {len(found)} | {median:.2f} | {low:.2f} to {high:.2f} |")


def britain(folder: Path) -> None:
    jobs = {
        "cavity-fill": (1955, "Cavity", "cavity fill"),
        "loft": (1955, "Loft", "loft"),
        "wall-outside": (1930, "Solid", "wall outside"),
    }
    measured, costs = read(folder, "need_median_savings"), read(folder, "costs_per_m2")
    print("| Job | kWh | Uncorrected | Measured | Ratio | GBP | GBP/m2 | Checkatrade, 2022 |")
    for job, (built, measure, priced) in jobs.items():
        home: dict[str, Any] = {"city": "London", "home": "semi", "built": built}
        advice, plain = optins.advise(**home), optins.advise(**home, correction="none")
        row, raw = (next(r for r in each.jobs if r["job"] == job) for each in (advice, plain))
        median = statistics.mean(
            float(r["median_saving_kwh"]) for r in measured if r["measure"].startswith(measure)
        )
        trade = next(c for c in costs if (c["source"], c["job"]) == ("checkatrade", priced))
        area = next(part["area_m2"] for part in advice.parts if part["name"] == row["part"])
        print(
            f"| {job} | {row['annual_saving_kwh']:.0f} | {raw['annual_saving_kwh']:.0f} | "
            f"{median:.0f} | {row['annual_saving_kwh'] / median:.2f} | {row['investment']:.0f} | "
            f"{row['investment'] / area:.0f} | {trade['low']} to {trade['high']} |"
        )


def homes_in(city: str) -> Iterator[dict[str, Any]]:
    """Each kind of home in a city, in each period that has one of its own."""
    place = locality_named(city)
    for kind in KINDS:
        last = None
        for year in _YEARS:
            home = vars(typical_home(place, kind, year)) | {"built": None}
            if home != last:
                yield {"city": city, "home": kind, "built": year}
            last = home


def resolve(cities: list[str]) -> None:
    """Every home must have a job that fits, and nothing that was filled in may be doubted."""
    count, faults = 0, Counter[str]()
    for home in (home for city in cities for home in homes_in(city)):
        count += 1
        try:
            problem = advised_house(None, home).problem
        except optins.OptinsError as error:
            found = [f"Refused: {error}"]
        else:
            found = [note for note in problem.notes if note.level != "assumed"]
            model = problem.building.model
            screened = zip(model.house.elements, moistures_in(model, problem.options), strict=False)
            wet = {(e.construction, moisture) for e, moisture in screened if e.beyond != "heated"}
            found += [f"{r.rule} in {layers}" for layers, each in wet for r in each.risks(layers)]
            found += [] if problem.jobs else ["No job fits."]
        for fault in found:
            if not faults[fault]:
                print(*home.values(), fault)
            faults[fault] += 1
    print(f"{count} homes, with {faults.total()} faults of {len(faults)} kinds.")


def faults_of(advice: optins.HomeAdvice) -> Iterator[str]:
    """What no answer may have."""
    notes = {
        level: [n["text"] for n in advice.notes if n["level"] == level]
        for level in ("danger", "check")
    }
    if advice.moisture_risks and not notes["danger"]:
        yield "a moisture risk with no danger"
    rules = {risk["rule"] for risk in advice.moisture_risks}
    if rules - {risk["rule"] for risk in advice.before.moisture_risks}:
        yield "a moisture risk that the jobs bring"
    for row in (row for row in advice.jobs if row["chosen"]):
        is_quick = row["payback_years"] is not None and row["payback_years"] < 1
        if is_quick and not any(note.startswith(row["name"]) for note in notes["check"]):
            yield f"{row['name']} pays back within a year, with no reason"
        if row["thickness_m"] is not None and row["thickness_m"] < 0.02:
            yield f"{row['name']} is too thin to build"


def searched(home: dict[str, Any]) -> tuple[str, Counter[str]]:
    """A line on one home's advice, and what it adds to the tally."""
    advice = optins.advise(**home, cache=False)
    chosen, faults = [row for row in advice.jobs if row["chosen"]], list(faults_of(advice))
    done = ", ".join(
        f"{r['name']} {r['investment']:.0f} ({r['payback_years'] or np.inf:.0f} y)" for r in chosen
    )
    tally = Counter({f"with a {n['level']}" for n in advice.notes if n["level"] != "assumed"})
    tally.update({"faults": len(faults), "with nothing to do": int(not chosen)})
    tally["with a payback under a year"] += any((r["payback_years"] or 1) < 1 for r in chosen)
    bill = f"{advice.before.annual_bill:.0f} {advice.currency}"
    words = [*map(str, home.values()), bill, f"{advice.n_trials} trials:", done]
    return " ".join(words + [f"FAULT: {fault}" for fault in faults]), tally


def search(cities: list[str], count: int | None, seed: int) -> None:
    """Advise on every home, or on so many at random, on every core."""
    homes = [home for city in cities for home in homes_in(city)]
    random.Random(seed).shuffle(homes)
    homes, tally = homes[:count], Counter[str]()
    for line, found in Parallel(-1, return_as="generator")(map(delayed(searched), homes)):
        print(line, flush=True)
        tally.update(found)
    print(f"{len(homes)} homes:", dict(tally))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("check", choices=["tabula", "britain", "resolve", "search"])
    parser.add_argument("tables", type=Path, nargs="?", default=Path("../shared/homes"))
    parser.add_argument("--count", type=int, help="homes to search; all of them by default")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cities", nargs="+", help="to resolve or search; all by default")
    given = parser.parse_args()
    cities = given.cities or [city.name for city in list_cities()]
    if given.check == "search":
        search(cities, given.count, given.seed)
    elif given.check == "resolve":
        resolve(cities)
    else:
        (tabula if given.check == "tabula" else britain)(given.tables)


if __name__ == "__main__":
    main()
