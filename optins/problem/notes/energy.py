"""Notes on the prices of energy, the plant's efficiency and the rates: how they were read, and
figures that are probably in another unit.

The thresholds are assumed. They only choose when to speak, and change no result.
"""

from collections.abc import Iterator

from optins.core.notes import Advice, Figure, Note, assumed, check
from optins.inputs import fuels
from optins.inputs.numerals import currencies_in
from optins.inputs.ratings import rating_of
from optins.options import PriceOptions
from optins.options.declaring import options_of
from optins.options.values import PriceChanges

_PRICES = ("energy_price", "heating_price", "cooling_price")
# In these currencies a kWh costs well under one, and a therm or a gallon about one or more.
_DOLLAR_LIKE = ("$", "US$", "USD", "£", "GBP", "€", "EUR", "CAD", "AUD", "NZD", "CHF")
_DEAR_KWH, _KWH_IN_CENTS = 0.8, 5.0
# The least plain figure that is more like the rating than a COP.
_LIKE_A_RATING = {
    "efficiency": (7, "`heating_efficiency` HSPF-{0:g} or `cooling_efficiency` SEER-{0:g}"),
    "heating_efficiency": (7, "HSPF-{0:g}"),
    "cooling_efficiency": (10, "SEER-{0:g}"),
}
_BEST_BOILER = 1.12  # on the net heat of natural gas, which is about 0.9 of its gross heat
_STEEP_RATE = 0.25


def energy_notes(options: PriceOptions) -> Iterator[Note]:
    """Every note on what energy costs."""
    for name in _PRICES:
        if (bought := _purchase(options, name)).volume:
            yield assumed(
                f"`{name}` is {getattr(options, name):.3g} {options.currency}/kWh, assuming that "
                f"one {bought.volume} holds ", Figure(bought.kwh, "kWh", ".3g"),
                f" of gross heat ({fuels.SOURCE}).",
            )  # fmt: skip
    yield from dear_energy_notes(options)
    yield from _currency_notes(options)
    yield from _fuel_notes(options)
    yield from _efficiency_notes(options)
    for name in ("escalation", "discount_rate"):
        if (rate := getattr(options, name)) >= _STEEP_RATE:
            advice = Advice(f"If {rate:g}% was meant, write it with the %.")
            yield check(f"`{name}` is {100 * rate:g}% a year, every year.", advice)


def _purchase(options: PriceOptions, name: str) -> fuels.Purchase:
    return fuels.purchase_of(options.given.get(name, 0))


def dear_energy_notes(options: PriceOptions) -> Iterator[Note]:
    """The notes on a price that looks like one in cents, or one for a therm."""
    if options.currency.upper() not in _DOLLAR_LIKE:
        return
    prices = {name: getattr(options, name) for name in _PRICES if name in options.given}
    if prices.get("energy_price"):  # `inputs` repeat it for heating and cooling
        prices = {n: p for n, p in prices.items() if n == _PRICES[0] or p != options.energy_price}
    dear = {name: price for name, price in prices.items() if price >= _DEAR_KWH}
    for name, price in dear.items():
        fix = f"If it is for a therm or a gallon, write {price:g}/therm or {price:g}/gal propane."
        if price >= _KWH_IN_CENTS or _purchase(options, name).is_fuel:
            fix = "If it is in cents or pence, divide it by 100: 28 pence is 0.28."
        yield check(
            f"`{name}` is {price:g} {options.currency} for one kWh, which is very dear.",
            Advice(f"{fix} If it is in another money, give `currency`."),
        )
    ends = getattr(options, "energy_price_range", None)
    if dear or not ends or isinstance(ends, PriceChanges):
        return
    if ends[0] >= max(_DEAR_KWH, options.heating_price):
        yield check(
            f"`energy_price_range` starts at {ends[0]:g} {options.currency} for one kWh, which is "
            "very dear.",
            Advice("Give each end its unit, as in 0.90/therm:1.60/therm."),
        )


def _currency_notes(options: PriceOptions) -> Iterator[Note]:
    """For a price that was written in another money than the one that the answer is in."""
    labelled, given = currencies_in(options.currency), options.given
    for option in options_of(type(options)):
        value = given.get(option.name)
        is_price = option.kind.unit.startswith("money") and isinstance(value, str)
        if is_price and (named := currencies_in(str(value))) and named.isdisjoint(labelled):
            yield check(
                f"`{option.name}` is {value}, but all money is counted as {options.currency}, and "
                "nothing was converted.",
                Advice("Give `currency`, and the other prices in the same money."),
            )


def _fuel_notes(options: PriceOptions) -> Iterator[Note]:
    """For a fuel that meets a plant that does not burn it."""
    given, efficiency = options.given, options.heating_efficiency
    price = "heating_price" if "heating_price" in given else "energy_price"
    rated = "heating_efficiency" if "heating_efficiency" in given else "efficiency"
    rating = rating_of(given.get(rated))
    if _purchase(options, price).is_fuel and efficiency > 1:
        if efficiency <= _BEST_BOILER:
            yield check(
                f"`{rated}` is over 100%, so it is probably on the fuel's net heat, and `{price}` "
                "is for its gross heat.",
                Advice("Give the gross efficiency, or the AFUE."),
            )
        elif rated in given or price == "energy_price":  # else the house has its own note
            yield check(
                f"`{price}` is that of a fuel, but the heating has a heat pump's efficiency, "
                f"{efficiency:.3g}.",
                Advice("For a furnace or a boiler, give `heating_efficiency`, such as AFUE-92%."),
            )
    if rating and rating.name == "AFUE" and not given.keys() & {price, "heating"}:
        yield check(
            f"`{rated}` is an AFUE, but the heating has the default price of electricity.",
            Advice("Give `heating_price`, such as 1.20/therm."),
        )
    prices_cooling = "cooling_price" not in given and options.cooling_price == options.energy_price
    if prices_cooling and _purchase(options, "energy_price").is_fuel:
        yield check(
            "`energy_price` is that of a fuel, and prices the cooling too.",
            Advice(
                "Give `cooling_price` for the electricity, or give the fuel as `heating_price`."
            ),
        )


def _efficiency_notes(options: PriceOptions) -> Iterator[Note]:
    given = options.given
    for name, (least, spelling) in _LIKE_A_RATING.items():
        ratio = getattr(options, name)
        repeated = name != "efficiency" and ratio == options.efficiency
        if name in given and ratio >= least and not repeated and not rating_of(given[name]):
            yield check(
                f"`{name}` is a COP of {ratio:g}, which is far above an ordinary plant's.",
                Advice(f"If it is a US rating, write {spelling.format(ratio)}."),
            )
    rating = rating_of(given.get("efficiency"))
    if rating and rating.use:
        other = "cooling" if rating.use == "heating" else "heating"
        is_shared = getattr(options, f"{other}_efficiency") == options.efficiency
        if is_shared and f"{other}_efficiency" not in given:
            yield check(
                f"{rating.name} rates {rating.use}, but `efficiency` applies it to the {other} "
                "too.",
                Advice(f"Give `{other}_efficiency`."),
            )
