"""Many homes in a terminal. A long study shows the homes that gain most, and sums the rest up."""

from itertools import zip_longest

from optins.core.notes import Note, by_level
from optins.present.layout import bullets, columns, wrapped
from optins.present.words import homes as words
from optins.results.homes import AdvisedHome, Homes

_MOST_HOMES = 40
_MOST_NOTES = 10  # of failures, of checks and of assumptions; every danger is shown
_MOST_NUMBERS = 8  # of the homes that a note names
_LONGEST_LABEL = 28
_THE_REST = "`output` has them all."


def homes_lines(homes: Homes) -> list[str]:
    """What to do where, what that comes to, and what to check first."""
    rows, is_long = homes.rows, len(homes.rows) > _MOST_HOMES
    if is_long:
        rows = _gaining_most(homes)
    table = words.home_table(homes, rows, _LONGEST_LABEL)
    # The jobs come last, so that a long list of them pushes no figure out of its column.
    aligned = columns([[*row[:2], *row[3:]] for row in table], text_columns=2)
    width = max(map(len, aligned))
    listed = [f"{line:{width}}  {row[2]}" for line, row in zip(aligned, table, strict=True)]
    if is_long:
        rest = "--output advice.xlsx lists every home."
        listed = [f"The {len(rows)} that gain most. {rest}", *listed] if rows else [rest]
    firsts = [each for each in words.shared_notes(homes) if each.note.is_first]
    checks = bullets(words.note_of(each, homes, _MOST_NUMBERS) for each in firsts)
    paragraphs = [
        [words.lead(homes)],
        listed,
        columns(words.total_table(homes), text_columns=1),
        columns(words.job_table(homes), text_columns=1) if is_long else [],
        ["Check first", *checks] if checks else [],
        wrapped([words.UNSEEN]),
    ]
    return [line for lines in paragraphs if lines for line in ("", *lines)][1:]


def _gaining_most(homes: Homes) -> list[AdvisedHome]:
    """By net saving. Amounts in different currencies cannot be compared, so those take turns."""
    gains: dict[str, list[tuple[float, AdvisedHome]]] = {}
    for row in homes.rows:
        if (home := row.result) and home.chosen:
            gains.setdefault(home.currency, []).append((home.figures["net_saving"] or 0, row))
    ranked = (sorted(each, key=lambda pair: -pair[0]) for each in gains.values())
    turns = [pair for turn in zip_longest(*ranked) for pair in turn if pair][: _MOST_HOMES // 2]
    return sorted(
        (row for _, row in turns), key=lambda row: row.result.currency if row.result else ""
    )


def homes_notes(homes: Homes) -> list[Note]:
    """Every danger, and the failures, doubts and assumptions that the most homes have."""
    shared = [each for each in words.shared_notes(homes) if not each.note.is_first]
    notes = [words.note_of(each, homes, _MOST_NUMBERS) for each in shared]
    dangers, checks, assumed = (
        [note for note in notes if note.level == level] for level in ("danger", "check", "assumed")
    )
    failures = _capped(words.failures(homes, _MOST_NUMBERS), "failures")
    rest = *_capped(checks, "things to check"), *_capped(assumed, "assumptions")
    return by_level([*dangers, *failures, *homes.notes, *rest])


def _capped(notes: list[Note], what: str) -> list[Note]:
    if len(notes) <= _MOST_NOTES + 1:
        return notes
    more = Note(notes[0].level, f"There are {len(notes) - _MOST_NOTES:,} more {what}: {_THE_REST}")
    return [*notes[:_MOST_NOTES], more]
