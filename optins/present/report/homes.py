"""The report of a study of homes: the totals first, since the list may run to thousands."""

from optins.core.notes import by_level
from optins.present.report.html import Section, render
from optins.present.words import homes as words
from optins.present.words.names import counted
from optins.results.homes import Homes

_MOST_NUMBERS = 30  # of the homes that a note names
_LONGEST_LABEL = 80


def homes_page(homes: Homes, command: str) -> str:
    """What it all comes to, what to check, and what to do in each home."""
    shared = [each for each in words.shared_notes(homes) if each.note.for_client]
    said = [
        (each.note, words.note_of(each, homes, _MOST_NUMBERS, for_client=True)) for each in shared
    ]
    firsts = [note for own, note in said if own.is_first]
    checks = [note for own, note in said if own.level == "check" and not own.is_first]
    assumed = [note for own, note in said if own.level == "assumed"]
    dangers = [note for own, note in said if own.level == "danger"]
    sources = {each for row in homes.rows if row.result for each in row.result.sources}
    sections = [
        Section("In all", grid=words.total_table(homes), text_columns=1),
        Section("The jobs", grid=words.job_table(homes), text_columns=1),
        Section("Check first", bullets=firsts),
        Section(
            "What to do where",
            grid=words.home_table(homes, homes.rows, _LONGEST_LABEL),
            text_columns=3,
        ),
        Section("Not advised on", bullets=words.failures(homes, _MOST_NUMBERS)),
        Section("Also to check", bullets=checks),
        Section("Assumptions", bullets=[words.UNSEEN, *assumed], small=True),
        Section("Sources", bullets=sorted(sources), small=True),
    ]
    titles = f"What to do in {counted(len({row.case.number for row in homes.rows}), 'home')}", ""
    if not homes.adds_up:
        titles = f"Advice in {counted(len(homes.rows), 'case')}", ""
    filled = [section for section in sections if section.grid or section.bullets]
    return render(titles, words.lead(homes), by_level([*dangers, *homes.notes]), filled, command)
