"""Cut the published tables of homes and prices down to those in optins/homes/data.

    python scripts/derive_homes.py ../shared/homes

optins/homes/data/NOTICE credits the sources, and docs/methods/advice.md lists what is mended.
"""

import csv
import math
import re
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from optins.construction.layer_text import parse_layers
from optins.construction.layers import placed, resistance
from optins.homes.fabric import RECIPES, Fabric
from optins.weather.places.regions import countries, country_code

Row = dict[str, Any]

DATA = Path(__file__).parents[1] / "optins" / "homes" / "data"
HOME_COLUMNS = (
    "region", "form", "until", "source", "floor_m2", "storeys", "footprint_m2", "height_m",
    "window_share", "walls", "roof", "floor", "over", "window_u", "shgc", "air_changes", "bridges",
    "fuel", "heat_f", "cool_f", "ducts", "basement_rsi",
)  # fmt: skip
_SPACE_BEYOND = 0.3  # [m2 K/W] that TABULA's U-values hold for a loft or a cellar
_RSI_PER_R = 0.1761
# For each kind of wall, the recipes to try, the least insulated first.
_WALLS = {
    "solid": ("stone", "brick", "clad"),
    "hollow or light block": ("dense", "block", "aerated", "clad"),
    "concrete panel": ("dense", "block", "panel"),
    "cavity": ("cavity", "cavity-block", "cavity-aerated", "cavity-filled"),
    "timber frame": ("frame",),
}
_ENGLISH_WALLS = {1990: 0.6, 2003: 0.45}  # RdSAP's, where TABULA repeats an older wall
_REGIONS = {"AT": "N", "DE": "N", "GR": "ZoneB"}  # of the countries that have several


def read(folder: Path, name: str) -> list[Row]:
    with (folder / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@cache
def u_value(fabric: Fabric, tilt: float, outside: float) -> float:
    """Between ISO 6946's films; `outside` is the resistance of the outer one."""
    inside = {0: 0.10, 90: 0.13, 180: 0.17}[int(tilt)]
    layers = placed(parse_layers(fabric.layers, ()), tilt)
    return 1 / resistance(layers, 1 / outside, 1 / inside)


def fitted(names: Iterable[str], u: float, tilt: float, outside: float = 0.04) -> Fabric:
    """The first recipe that reaches a U-value within 5 %, or else the one that comes nearest."""

    def miss(fabric: Fabric) -> float:
        return abs(math.log(u_value(fabric, tilt, outside) / u))

    nearest = []
    for name in names:
        least, most = RECIPES[name].least, RECIPES[name].most
        sizes = [mm for mm in range(least, most + 1, 5) if mm != 5 and (mm < 100 or mm % 10 == 0)]
        nearest.append(min((Fabric(name, mm) for mm in sizes), key=miss))
        if miss(nearest[-1]) < 0.05:
            return nearest[-1]
    return min(nearest, key=miss)


def _number(row: Row, key: str) -> float:
    return float(row.get(key) or 0)


def _parts(row: Row, kind: str) -> list[str]:
    """A building's roofs, walls, floors or windows that have a U-value, the largest first."""
    names = [f"{kind}{n}" for n in (1, 2, 3)]
    known = [n for n in names if _number(row, f"{n}_m2") and _number(row, f"{n}_u")]
    if kind == "wall":  # one towards a garage or a neighbour says little of the others
        return sorted(
            known, key=lambda n: (row[f"{n}_to"] != row["wall1_to"], -float(row[f"{n}_m2"]))
        )
    return sorted(known, key=lambda name: -_number(row, f"{name}_m2"))


def _area(row: Row, kind: str) -> float:
    return sum(_number(row, f"{name}_m2") for name in _parts(row, kind))


def _u(row: Row, part: str) -> float:
    """A part's U-value without any space beyond it."""
    ohms = 1 / _number(row, f"{part}_u")
    if row["country"] == "NL":  # these are the reciprocals of Rc, which has no films
        ohms += 0.17
    if row.get(f"{part}_to") in ("unheated", "cellar"):
        ohms -= _SPACE_BEYOND
    return 1 / max(ohms, 0.2)


def _walls(row: Row) -> Fabric:
    u, kind, until = _u(row, _parts(row, "wall")[0]), row["wall_kind"], int(row["year_to"])
    if row["country"] == "GB" and u > 1:
        u = _ENGLISH_WALLS.get(until, u)
    if kind == "unknown":
        usual = {"NL": "cavity", "DK": "cavity", "IE": "cavity", "NO": "timber frame"}
        kind = (usual | {"SE": "timber frame"}).get(row["country"], "hollow or light block")
    if "timber" in kind:  # with no insulation, it is a frame filled with clay or brick
        kind = "timber frame" if u < 0.9 or row["country"] in ("NO", "SE") else "solid"
    return fitted(_WALLS[kind], u, 90)


def _roof(row: Row, words: dict[str, str]) -> Fabric:
    part = _parts(row, "roof")[0]
    code, u = row[f"{part}_code"], _u(row, part)
    said = words.get(code, "").lower()
    is_heavy = bool(re.search("concrete|béton|clay block|flat (insulated )?roof under", said))
    is_under_a_loft = row[f"{part}_to"] == "unheated" or row["country"] in ("SE", "PL")
    if row["roof_type"] == "FR" and not is_under_a_loft:
        return fitted(["flat"], u, 0)
    is_lived_in = row["attic"] in ("C", "P") and row["roof_type"] != "UC"
    if is_lived_in and not is_under_a_loft and not is_heavy:
        return fitted(["rafters"], u, 0)
    if row[f"{part}_to"] != "unheated":  # the U-value is of the ceiling and the roof together
        u = 1 / max(1 / u - _SPACE_BEYOND + 0.06, 0.2)
    return fitted(["loft-slab" if is_heavy else "loft"], u, 0, 0.10)


def _floor(row: Row, words: dict[str, str]) -> tuple[Fabric, str]:
    part = _parts(row, "floor")[0]
    u, to, said = _u(row, part), row[f"{part}_to"], words.get(row[f"{part}_code"], "").lower()
    if row["country"] == "GB":  # these hold the ground, and say nothing of the construction
        if int(row["year_to"]) < 1945:
            return Fabric("boards"), "crawlspace"
        u, to = _number(row, f"{part}_u") * 1.5, "soil"
    if said.startswith("suspen"):
        return Fabric("boards") if u >= 0.75 else fitted(["boards"], u, 180, 0.17), "crawlspace"
    if to in ("cellar", "unheated"):
        is_timber = re.search("^wood|^floor boards|of wood", said)
        return fitted(["boards" if is_timber else "slab"], u, 180, 0.17), "cellar"
    if "pilotis" in said:
        return fitted(["slab"], u, 180), "air"
    # Above this, a U-value is that of a bare floor together with the ground.
    return Fabric("slab") if u >= 0.75 else fitted(["slab"], u, 180), "ground"


def tabula_home(row: Row, words: dict[str, str]) -> Row:
    """One of TABULA's buildings as a box with the same floor, footprint and area of wall."""
    floor, storeys = _number(row, "floor_m2"), max(round(_number(row, "storeys")), 1)
    (layers, over), roof = _floor(row, words), _roof(row, words)
    footprint, attic = _area(row, "floor"), roof.recipe == "rafters"
    if not 0.7 * storeys <= floor / max(footprint, 1) <= max(1.4 * storeys, storeys + attic):
        footprint = 1.15 * floor / storeys
    neighbours, glass = int(_number(row, "neighbours")), _area(row, "window")
    if row["country"] == "GB":  # its terraced houses are averages, most of them with a gable wall
        neighbours = min(neighbours, 1)
    length = math.sqrt(footprint * (0.7 if neighbours else 1.25))
    exposed = 2 * length + (2 - neighbours) * footprint / length
    wall = _area(row, "wall") + glass + _number(row, "door1_m2")
    tall = min(max(wall / exposed, 2.4 * storeys), 3.3 * storeys + attic)  # with any gables
    storeys += floor / footprint > 1.4 * storeys  # the rooms in the roof are one more
    return {
        "region": row["country"],
        "until": int(row["year_to"]),
        "source": row["code"].split(".ReEx")[0],
        "floor_m2": round(floor),
        "storeys": storeys,
        "footprint_m2": round(footprint),
        "height_m": round(tall / storeys, 1),
        "window_share": round(min(max(glass / wall, 0.08), 0.4), 2),
        "walls": _walls(row),
        "roof": roof,
        "floor": layers,
        "over": over,
        "window_u": round(min(_number(row, f"{_parts(row, 'window')[0]}_u"), 5.8), 1),
        "shgc": _number(row, "g") or 0.7,
        "air_changes": round(0.4 + _number(row, "infiltration_ach"), 2),
        "bridges": _number(row, "bridge_du"),
    }


def _with_parts_of(row: Row, others: list[Row]) -> Row:
    """A building whose missing or impossible parts are those of the nearest period."""
    row = dict(row)
    for kind in ("roof", "wall", "floor", "window"):

        def is_sound(each: Row, kind: str = kind) -> bool:
            parts = _parts(each, kind)
            is_old_wall = kind == "wall" and int(each["year_to"]) < 1950
            return bool(parts) and not (is_old_wall and _u(each, parts[0]) < 0.7)

        if not is_sound(row):
            sound = filter(is_sound, others)
            donor = min(sound, key=lambda o: abs(int(o["year_from"]) - int(row["year_from"])))
            own = {k: row[k] for k in row if k.startswith(kind) and k.endswith("_m2")}
            row |= {k: v for k, v in donor.items() if re.match(rf"{kind}(\d|_kind)", k)}
            if own[f"{kind}1_m2"] and _number(row, f"{kind}1_u"):
                row |= own
    return row


def tabula_rows(folder: Path) -> Iterator[tuple[str, Row]]:
    """The form and the mended row of each building that stands for its country and period."""
    rows = [
        row
        for row in read(folder, "homes_tabula")
        if row["subtype"] == "Gen"
        and row["region"] == _REGIONS.get(row["country"], row["region"])
        and "-" not in row["code"]
        and row["code"].endswith("001.001")
    ]
    for country in sorted({row["country"] for row in rows}):
        own = [row for row in rows if row["country"] == country]
        flats = "MFH" if any(row["size"] == "MFH" for row in own) else "AB"
        for form, size in (("detached", "SFH"), ("terrace", "TH"), ("flat", flats)):
            sized = sorted((r for r in own if r["size"] == size), key=lambda r: int(r["year_to"]))
            for _, same in groupby(sized, key=lambda row: row["year_to"]):
                yield form, _with_parts_of(next(same), sized + own)


def tabula_words(folder: Path) -> dict[str, str]:
    return {row["code"]: row["words"] for row in read(folder, "tabula_constructions")}


def european_homes(folder: Path) -> Iterator[Row]:
    words = tabula_words(folder)
    for form, row in tabula_rows(folder):
        home: Row = tabula_home(row, words) | {"form": form}
        if form == "flat":
            each = round(min(max(home["floor_m2"] / max(_number(row, "dwellings"), 1), 50), 100))
            home |= {"floor_m2": each, "footprint_m2": round(1.15 * each)}
            home |= {"storeys": 1, "height_m": 2.8, "window_share": max(home["window_share"], 0.2)}
        elif not 60 <= home["floor_m2"] <= 200:  # an example building, and no typical one
            scale = min(max(home["floor_m2"], 60), 200) / home["floor_m2"]
            home |= {key: round(home[key] * scale) for key in ("floor_m2", "footprint_m2")}
        if home["source"] == "NL.N.TH.01.Gen":  # one period spans the coming of the cavity
            yield home | {"until": 1924}
            home["walls"] = Fabric("cavity")
        yield home


def _storeyed(floor: float, storeys: int, over: str) -> Row:
    """These sources count a heated basement in the floor area."""
    footprint = round(floor / (storeys + (over == "basement")))
    return {"floor_m2": round(floor), "storeys": storeys, "footprint_m2": footprint, "over": over}


def us_homes(folder: Path) -> Iterator[Row]:
    overs = {
        "Slab": "ground", "Vented Crawlspace": "crawlspace", "Unheated Basement": "cellar",
        "Heated Basement": "basement",
    }  # fmt: skip
    for row in read(folder, "homes_us"):
        over, wall_r = overs[row["foundation"]], int(row["wall_r_ip"])
        floor_mm = 10 * round(int(row["floor_r_ip"]) * _RSI_PER_R * 4)
        fuel = "gas" if row["fuel"] == "Natural Gas" else "electric"
        leakage, wrap = re.findall(r"(\d+)% Leakage, (?:R-(\d+))?", row["ducts"])[0]
        batts = "batts" if row["iecc_zone"] < "4" else "batts-sealed"  # against a cold winter
        has_ducts = int(leakage) and not re.search("Baseboard|Boiler", row["heating"])
        yield _storeyed(float(row["floor_m2"]), int(row["storeys"]), over) | {
            "region": f"US-{row['iecc_zone']}",
            "form": "detached",
            "until": row["year_to"],
            "height_m": 2.6,
            "window_share": row["window_to_wall"],
            "walls": fitted([batts], float(row["wall_u"]), 90) if wall_r else Fabric("studs"),
            "roof": fitted(["loft"], float(row["ceiling_u"]), 0, 0.10),
            "floor": Fabric("slab" if over in ("ground", "basement") else "boards", floor_mm),
            "window_u": row["window_u"],
            "shgc": row["window_shgc"],
            "air_changes": f"{row['ach50']}ACH50",
            "fuel": "heat-pump"
            if "ASHP" in row["heating"] or row["cooling"] == "Heat Pump"
            else fuel,
            "heat_f": row["heating_f"],
            "cool_f": row["cooling_f"] if float(row["cooling_share"]) >= 0.5 else "",
            "ducts": f"{leakage}%:{wrap or 0}" if has_ducts else "",
            "basement_rsi": round(int(row["foundation_wall_r_ip"]) * _RSI_PER_R, 2) or "",
        }


def canadian_homes(folder: Path) -> Iterator[Row]:
    fuels = {"Natural Gas": "gas", "Electricity": "electric", "Oil": "oil"}
    windows = [row for row in read(folder, "homes_us") if row["iecc_zone"] == "6"]
    for row in read(folder, "homes_canada"):
        over = "basement" if float(row["basement_share"]) >= 0.5 else "ground"
        storeys = ["One", "Two", "Three"].index(row["storeys"].split()[0]) + 1
        like = next((w for w in windows if int(w["year_to"]) >= int(row["year_from"])), windows[-1])
        yield _storeyed(float(row["floor_m2"]), storeys, over) | {
            "region": f"CA-{row['region']}",
            "form": row["type"],
            "until": row["year_to"],
            "height_m": 2.6,
            "window_share": like["window_to_wall"],
            "walls": fitted(["batts-sealed"], 1 / float(row["wall_rsi"]), 90),
            "roof": fitted(["loft"], 1 / float(row["ceiling_rsi"]), 0, 0.10),
            "floor": Fabric("slab"),
            "window_u": like["window_u"],
            "shgc": like["window_shgc"],
            "air_changes": f"{float(row['ach50']):g}ACH50",
            "fuel": fuels[row["fuel"]],
            "basement_rsi": row["foundation_wall_rsi"] if over == "basement" else "",
        }


def brazilian_home(folder: Path) -> Row:
    facts = {row["item"]: row["value"] for row in read(folder, "home_brazil")}
    glass = sum(float(value) for item, value in facts.items() if item.startswith("windows"))
    return _storeyed(float(facts["floor area"]), 1, "ground") | {
        "region": "BR", "form": "detached", "until": 9999, "height_m": facts["height"],
        "window_share": round(glass / float(facts["outside walls with openings"]), 2),
        "walls": "clay", "roof": "sheets", "floor": "slab", "window_u": 5.7, "shgc": 0.87,
        "air_changes": 1,
    }  # fmt: skip


def price_rows(folder: Path) -> Iterator[Row]:
    """A row for each country, state and province that has a published price or a grid."""
    grids = {country_code(row["iso3"]): row["kg_co2_kwh"] for row in read(folder, "grid_carbon")}
    rows: dict[str, Row] = {code: {} for code in countries() if code in grids}
    for row in read(folder, "prices_europe_2024h2"):
        names = {"Bosnia and Herz.": "BA", "Czech Rep.": "CZ"}
        if code := names.get(row["country"]) or country_code(row["country"]):
            rows[code] = {"currency": "EUR", "year": 2024, "source": "Eurostat"}
            rows[code] |= {fuel: row[f"{fuel}_eur_kwh"] for fuel in ("electricity", "gas")}
    for row in read(folder, "prices_us_2023"):
        fuels = {f: row[f"{f}_usd_kwh"] for f in ("electricity", "gas", "oil", "propane")}
        place = "US" if row["State"] == "US" else f"US-{row['State']}"
        rows[place] = fuels | {"currency": "USD", "year": 2023, "source": "EIA"}
    sources = {"GB": "Ofgem's cap", "JP": "EFTC's guide price", "BR": "Abradee"}
    for row in read(folder, "energy_prices"):
        rows[row["country"]] |= {
            row["fuel"]: row["price_per_kwh"], "currency": row["currency"],
            "year": row["period"][:4], "source": sources[row["country"]],
        }  # fmt: skip
    # From https://www.energyhub.org/electricity-prices/, in cents, at 1,000 kWh a month.
    provinces = {
        "": 13.5, "AB": 16.7, "BC": 12.4, "MB": 9.6, "NB": 12.7, "NL": 13.8, "NS": 15.0, "NT": 38.7,
        "NU": 37.5, "ON": 12.5, "PE": 16.8, "QC": 7.3, "SK": 18.2, "YT": 14.5,
    }  # fmt: skip
    for province, cents in provinces.items():
        rows[f"CA-{province}".rstrip("-")] = {
            "electricity": round(cents / 100, 3), "currency": "CAD", "year": 2020,
            "source": "energyhub.org",
        }  # fmt: skip
    for place, row in sorted(rows.items()):
        yield {"place": place, "grid_kg_kwh": grids.get(place, "")} | row


def write(name: str, columns: Iterable[str], rows: Iterable[Row]) -> None:
    with (DATA / name).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(columns), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def main(folder: Path) -> None:
    homes = [*european_homes(folder), *us_homes(folder), *canadian_homes(folder)]
    write("homes.csv", HOME_COLUMNS, [*homes, brazilian_home(folder)])
    columns = "place grid_kg_kwh currency electricity gas oil propane year source"
    write("prices.csv", columns.split(), price_rows(folder))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
