"""The home that advice is for, its bill, and what of them is guessed."""

from optins.core.constants import JOULES_PER_KWH
from optins.homes.energy import fuel_of
from optins.inputs.us_units import THERM
from optins.present.units import UnitSystem
from optins.present.words.names import capitalised, listed
from optins.present.words.rounding import cash, rough
from optins.results.advice import HomeAdvice

_KINDS = {
    "detached": "detached house", "semi": "semi-detached house", "terrace": "mid-terrace house",
    "bungalow": "bungalow", "flat": "flat",
}  # fmt: skip
_US_KINDS = _KINDS | {
    "semi": "duplex", "terrace": "row house", "bungalow": "one-story house", "flat": "apartment",
}  # fmt: skip
_PLANTS = {
    "heat-pump": "heating by heat pump",
    "electric": "electric heating",
    "wood": "heating with wood",
}
_FLOORS = {
    "crawlspace": "over a crawl space", "cellar": "over a cellar", "basement": "a heated basement",
    "air": "over open air",
}  # fmt: skip
_FABRIC_OPTIONS = {"walls": "walls", "roof": "roof", "floor": "floor", "window_u": "windows"}
_DONE_ON = {
    "walls": ("cavity", "stud", "wall"), "roof": ("loft", "rafters", "flat"),
    "floor": ("suspended", "solid", "cellar"),
}  # fmt: skip


def subject(advice: HomeAdvice, shown: UnitSystem) -> str:
    advised, area = advice._advised, shown.area.of(advice.floor_area_m2)
    size = f"{round(area, -1) if shown.is_us else area:,.0f} {shown.area.unit}"
    if advised.file:
        return f"{advised.place.name}: the home in {advised.file}, of {size}"
    kind = (_US_KINDS if shown.is_us else _KINDS)[advised.home.kind]
    return f"{advised.place.name}: a typical {kind} of {advised.home.built}, with {size}"


def guesses(advice: HomeAdvice) -> str:
    """Which figures have no local source; empty if all have one."""
    advised = advice._advised
    place, guessed = advised.place, []
    if advised.home.is_guess and not advised.file:
        guessed.append("the home")
    if "" in advised.running.sources.values():
        guessed.append("the price of energy")
    costs = (job.job.cost_in(place.country) for job in advised.problem.jobs)
    is_local = any(cost.country in (place.country, None) for cost in costs)
    if not is_local and any(job.spread != (1, 1) for job in advised.problem.jobs):
        guessed.append("the jobs' costs")
    if not guessed:
        return ""
    return f"Guesses, with no local source: {listed(guessed)}."


def home_sentences(advice: HomeAdvice, shown: UnitSystem) -> list[str]:
    """What the home was taken to be, and its bill."""
    parts = () if advice._advised.file else _fabric(advice, shown)
    fabric = [
        f"{lead}: {listed(own)}."
        for lead, own in zip(("Assumed", "Given"), parts, strict=False)
        if own
    ]
    return [*fabric, _bill(advice, shown)]


def _fabric(advice: HomeAdvice, shown: UnitSystem) -> tuple[list[str], list[str]]:
    """The parts that were assumed, and those that the user told of."""
    advised = advice._advised
    home, shared = advised.home, advised.options.shared
    roof, loft = home.roof.words, "attic" if shown.is_us else "loft"
    depth = f"{shown.thickness.of(home.roof.mm / 1000):.0f} {shown.thickness.unit} of insulation"
    amount = (
        depth if home.roof.mm >= 30 else "little insulation" if home.roof.mm else "no insulation"
    )
    if home.roof.recipe.startswith("loft"):
        roof = f"{amount} in the {loft}"
    elif home.roof.recipe != "sheets":
        roof = f"{'a ' * (home.roof.recipe == 'flat')}{roof} with {amount}"
    else:
        roof = f"a {roof}"
    floor = f"{'an insulated' if home.floor.mm >= 30 else 'a'} {home.floor.words}"
    floor = (
        _FLOORS["basement"] if home.over == "basement" else f"{floor} {_FLOORS.get(home.over, '')}"
    )
    glass = "single" if home.window_u > 4.4 else "double" if home.window_u > 1.0 else "triple"
    parts = {
        "walls": home.walls.words,
        "roof": roof,
        "floor": floor.strip(),
        "windows": f"{glass} glazing",
    }
    typical = dict(parts)
    parts |= {part: f"the {part}" for o, part in _FABRIC_OPTIONS.items() if o in advised.own.given}
    for each in advised.asked.done or ():
        job = each.job.lower()
        part = next((p for p, keys in _DONE_ON.items() if job.startswith(keys)), job)
        size = "" if each.thickness is None else f" ({shown.thickness.given(each.thickness)})"
        is_first = part not in parts or " done" not in parts[part]
        parts[part] = f"{'' if is_first else parts[part] + ', '}{each.job}{size} done"
    own = {part: text for part, text in parts.items() if part not in shared}
    assumed = [text for part, text in own.items() if text == typical.get(part)]
    given = [text for text in own.values() if text not in assumed]
    if {"roof", "floor"} <= {*shared}:
        (given if "shared" in advised.own.given else assumed).append("homes above and below")
    return assumed, given


def _bill(advice: HomeAdvice, shown: UnitSystem) -> str:
    advised, before = advice._advised, advice.before
    running, tariff = advised.running, advised.problem.tariff
    if not (running.heats or running.cools):
        usual = "" if "indoor" in advised.own.given else ", like most homes here"
        return (
            f"It has no heating or cooling{usual}, so the jobs are weighed by comfort. It is "
            f"comfortable for {before.comfort_share:.0%} of the year."
        )
    bought = tariff.bought_kwh(
        before.heating_kwh * JOULES_PER_KWH, before.cooling_kwh * JOULES_PER_KWH
    )
    fuel, sources = fuel_of(running.plant), running.sources
    heating = bought[0], fuel, tariff.heating_price, sources.get("heating_price")
    cooling = bought[1], "electricity", tariff.cooling_price, sources.get("cooling_price")
    uses = [heating] * running.heats + [cooling] * running.cools
    if uses[1:] and heating[1:] == cooling[1:]:
        uses = [(sum(bought), *heating[1:])]
    plant = _PLANTS.get(running.plant, f"{running.plant} heating")
    plant += f", {running.pattern}," if running.pattern not in ("", "all day") else ""
    plant = " and ".join([plant] * running.heats + ["air conditioning"] * running.cools)
    verb = "cost" if running.heats and running.cools else "costs"
    used = " and ".join(_use(*each, shown) for each in uses)
    return capitalised(f"{plant} {verb} about {cash(before.annual_bill, shown)} a year: {used}.")


def _use(kwh: float, fuel: str, price: float, source: str | None, shown: UnitSystem) -> str:
    per, unit = (THERM / JOULES_PER_KWH, "therm") if shown.is_us and fuel == "gas" else (1, "kWh")
    figure = f"{float(f'{price * per:.3g}'):,g}"
    each = cash(1, shown).replace("1", figure, 1)
    said = "" if source is None else f" ({source or 'a guess'})"
    fuel = "heat" if fuel == "district" else fuel
    return f"{rough(kwh / per):,.0f} {unit}{'s' * (per != 1)} of {fuel} at {each}{said}"


def basis(advice: HomeAdvice) -> str:
    """Where the home is from, and how the money was counted."""
    return f"Home: {advice.home['source']}. {counting(advice)}".strip()


def counting(advice: HomeAdvice) -> str:
    """How the money was counted; empty if the jobs are weighed by comfort."""
    options, parts = advice._problem.options, []
    if not advice._problem.for_comfort:
        parts.append(f"Over {options.years} years at {100 * options.discount_rate:g}%, no grants.")
    if options.correction != "none" and advice._advised.running.heats:
        parts.append("Heating is corrected to real use.")
    return " ".join(parts)
