"""The advice on one home, cut down to a row of a table of many."""

import json
from collections.abc import Iterator
from dataclasses import replace

from optins.core.notes import Note, by_level
from optins.present.units import UnitSystem, units_of
from optins.present.words import advice as words
from optins.present.words import advice_home, house
from optins.present.words.notes import shown_notes
from optins.present.words.parts import PartWords
from optins.present.words.rounding import for_advice
from optins.results.advice import HomeAdvice
from optins.results.homes import FIGURES, ChosenJob, HomeNote, HomeSummary


def summary_of(advice: HomeAdvice) -> HomeSummary:
    """Its figures, and its words in the home's own units."""
    problem = advice._problem
    shown = for_advice(units_of(problem.options))
    chosen = [
        ChosenJob(words.job_title(row["job"], shown), words.job_name(row, shown), row["investment"])
        for row in advice.jobs
        if row["chosen"]
    ]
    own = {each.name for each in problem.options.own_measures}
    chosen += (
        ChosenJob(row["name"], row["name"], row["investment"])
        for row in advice.measures
        if row["chosen"] and row["name"] in own
    )
    nothing = "No cheap job adds comfort" if problem.for_comfort else "Nothing pays"
    nothing += " within the budget" * (problem.total_budget is not None)
    return HomeSummary(
        described_as=advice_home.subject(advice, shown),
        worth_doing="; ".join(job.name for job in chosen) or nothing,
        currency=advice.currency,
        for_comfort=problem.for_comfort,
        figures={
            name: getattr(
                advice.before if name.endswith("_before") else advice, name.removesuffix("_before")
            )
            for name in FIGURES
        },
        chosen=chosen,
        notes=list(_notes(advice, shown)),
        jobs=json.dumps(advice.jobs, separators=(",", ":")),
        sources=[f"Home: {advice.home['source']}", f"Weather: {advice.weather_source}"],
        study_name=advice.study_name,
    )


def _notes(advice: HomeAdvice, shown: UnitSystem) -> Iterator[HomeNote]:
    """What `advise` prints: what to check first, any danger or doubt, and the basis."""
    for text in words.checks(advice):
        yield HomeNote("check", text, text, kind=text, is_first=True)
    advised = advice._advised
    own = {*advised.notes, *advised.options.origin.notes}
    notes = [n for n in by_level(advice.warnings) if n in own or n.level != "assumed"]
    notes += house.notes_of(replace(advice, warnings=[]), shown)  # on claddings
    if guesses := advice_home.guesses(advice):
        notes.append(Note("check", guesses))
    readers = (
        PartWords(units_of(advice._problem.options)),
        PartWords(replace(shown, for_client=True)),
    )
    for note in by_level(notes):
        # Quoted, and not marked as options: a sheet has columns, and not flags.
        text, plain = ("".join(shown_notes([note], each)).replace("`", "'") for each in readers)
        yield HomeNote(note.level, text, plain, kind="".join(filter(str.isalpha, note)))
    if counting := advice_home.counting(advice):
        yield HomeNote("assumed", counting, counting, kind=counting)
