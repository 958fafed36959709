"""Many homes, in words and rows: what to do where, what it comes to, and what to look into."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from optins.core.notes import LEVELS, Note
from optins.present.units import SI
from optins.present.words.names import Table, counted, numbered
from optins.present.words.rounding import cash, for_advice, rough
from optins.results.homes import AdvisedHome, HomeNote, Homes, HomeSummary

UNSEEN = (
    "Nobody has seen these homes: what a row leaves out is taken from a typical one, and builders' "
    "prices differ severalfold. Get a survey and quotes."
)


class SharedNote(NamedTuple):
    """A note, and the homes that have one like it."""

    note: HomeNote  # the first home's
    numbers: list[int]
    varies: bool  # whether the others have other figures


def noun_of(homes: Homes) -> str:
    """What a home's number counts."""
    return "Row" if homes.has_sheet else "Case"


def lead(homes: Homes) -> str:
    """How many homes there are, and in how many something is worth doing."""
    solved = [row.result for row in homes.rows if row.result]
    is_each_once = homes.adds_up and not (homes.has_sheet and homes.varied)
    count = counted(len(homes.rows), "home" if is_each_once else "case")
    said = f"Something is worth doing in {sum(bool(home.chosen) for home in solved):,} of {count}."
    failed = len(homes.rows) - len(solved)
    return said + f" {failed:,} could not be advised on, and no total counts that." * bool(failed)


def _money(amount: float | None, currency: str, *, exact: bool = False) -> str:
    return cash(amount or 0, for_advice(replace(SI, currency=currency)), exact=exact)


def _years(investment: float, saving: float) -> str:
    if saving <= 0:
        return ""
    years = investment / saving
    return "under a year" if years < 1 else counted(round(years), "year")


def _variation(row: AdvisedHome) -> str:
    return ", ".join(f"{name} {value}" for name, value in row.case.varied.items())


def label_of(row: AdvisedHome, most: int) -> str:
    """A home's first labels; or failing those, what it was given."""
    case = row.case
    label = ", ".join([*filter(None, case.labels.values())][:2])
    if not label:
        given: list[Any] = [*case.written.values()] or [*case.varied.values()]
        label = ", ".join(str(value) for value in given if value != "")
    return label if len(label) <= most else f"{label[: most - 3].rstrip(', ')}..."


def home_table(homes: Homes, rows: Sequence[AdvisedHome], longest_label: int) -> Table:
    """Each home's number, its label and its jobs, and then their cost, saving and payback."""
    has_variations = bool(homes.has_sheet and homes.varied)
    table = [[noun_of(homes), "Home", "Worth doing", "Cost", "Saves a year", "Pays back"]]
    for row in rows:
        label = label_of(row, longest_label) + f" ({_variation(row)})" * has_variations
        cells = _cells(row.result) if row.result else ["Failed: see the notes", "", "", ""]
        table.append([str(row.case.number), label, *cells])
    return table


def _cells(home: HomeSummary) -> list[str]:
    figures = {name: value or 0.0 for name, value in home.figures.items()}
    jobs, cost = home.worth_doing, _money(figures["investment"], home.currency)
    if home.for_comfort and home.chosen:
        shares = figures["comfort_share_before"], figures["comfort_share"]
        jobs += " (for comfort: {:.0%} of the year, to {:.0%})".format(*shares)
    jobs += " [DANGER]" * any(note.level == "danger" for note in home.notes)
    if not home.chosen or home.for_comfort:
        return [jobs, cost if home.chosen else "", "", ""]
    saving = figures["annual_saving"]
    return [jobs, cost, _money(saving, home.currency), _years(figures["investment"], saving)]


def _groups(homes: Homes) -> dict[tuple[str, str], list[HomeSummary]]:
    """The homes that may be added up: those of one variation and one currency."""
    groups = defaultdict(list)
    for row in homes.rows if homes.adds_up else ():
        if row.result:
            groups[_variation(row) * homes.has_sheet, row.result.currency].append(row.result)
    return groups


def total_table(homes: Homes) -> Table:
    """What all the jobs cost and save. Jobs for comfort save no money, so they are kept apart."""
    table = []
    for (variation, currency), group in _groups(homes).items():
        for for_comfort in (False, True):
            if not (some := [h for h in group if h.chosen and h.for_comfort == for_comfort]):
                continue
            cost, saving, carbon = (
                sum(home.figures[name] or 0 for home in some)
                for name in ("investment", "annual_saving", "carbon_saved_kg")
            )
            is_whole = all(home.figures["carbon_saved_kg"] is not None for home in some)
            tonnes = f"{rough(carbon) / 1000:,g} t" if is_whole else "not known"
            saved = [_money(saving, currency), _years(cost, saving), tonnes]
            title = ", ".join(filter(None, [currency, "for comfort" * for_comfort, variation]))
            table.append(
                [
                    title,
                    f"{len(some):,}",
                    _money(cost, currency),
                    *([""] * 3 if for_comfort else saved),
                ]
            )
    heading = ["In all", "Homes", "Cost", "Saves a year", "Pays back", "CO2e a year"]
    return [heading, *table] if table else []


def job_table(homes: Homes) -> Table:
    """Each job, with the homes that should have it and its cost: what to ask builders for."""
    table = []
    for (variation, currency), group in _groups(homes).items():
        costs = defaultdict[str, dict[int, float]](dict)
        for index, home in enumerate(group):
            for job in home.chosen:
                costs[job.title][index] = costs[job.title].get(index, 0) + job.investment
        for title, each in sorted(costs.items(), key=lambda pair: -len(pair[1])):
            named = f"{title} ({variation})" if variation else title
            table.append([named, f"{len(each):,}", _money(sum(each.values()), currency)])
    return [["By job", "Homes", "Cost"], *table] if table else []


def shared_notes(homes: Homes) -> list[SharedNote]:
    """Each kind of note once: by level, and then those of the most homes first."""
    kinds = defaultdict[tuple[str, str], list[tuple[int, HomeNote]]](list)
    for row in homes.rows:
        for note in row.result.notes if row.result else ():
            kinds[note.level, note.kind].append((row.case.number, note))
    shared = [
        SharedNote(each[0][1], sorted({n for n, _ in each}), len({n.text for _, n in each}) > 1)
        for each in kinds.values()
    ]
    return sorted(shared, key=lambda each: (LEVELS.index(each.note.level), -len(each.numbers)))


def note_of(shared: SharedNote, homes: Homes, most: int, *, for_client: bool = False) -> Note:
    """The note, led by the homes that have it."""
    noun, note = noun_of(homes), shared.note
    is_general = len(shared.numbers) == len({row.case.number for row in homes.rows}) > 1
    where = "Every home" if is_general else numbered(noun, shared.numbers, most)
    if shared.varies:
        where += f" (these figures are only {noun.lower()} {shared.numbers[0]}'s)"
    return Note(note.level, f"{where}: ", note.for_client if for_client else note.text)


def failures(homes: Homes, most: int) -> list[Note]:
    """Each error once, with the homes that have it."""
    numbers = defaultdict[str, dict[int, None]](dict)
    for row in homes.rows:
        if row.error:
            numbers[row.error][row.case.number] = None
    return [
        Note("check", f"{numbered(noun_of(homes), list(each), most)} failed: {error}")
        for error, each in numbers.items()
    ]
