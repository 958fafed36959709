"""What each column of a sheet of homes is: an option of `advise`, a house file, or a label."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from optins.errors import InputError
from optins.inputs.names import name_key
from optins.inputs.tables import split_heading
from optins.options.advice import AdviceOptions
from optins.options.declaring import options_of

OPTIONS = {option.name: option for option in options_of(AdviceOptions)}
HOUSE_FILE = "house"
AS_A_LABEL = "If the column is only a label, add (label) to its heading."

_SYNONYMS = {
    "city": "town, town or city, city or town, town/city, city/town, post town",
    "home": "type, kind, home type, house type, property type, dwelling type, building type, "
    "type of home, built form",
    "built": "year, year built, built year, build year, built in, construction year, "
    "year of construction",
    "bill": "heating bill, annual bill, annual heating bill",
    "done": "jobs done, work done, already done",
    "quote": "quotes",
    "floor_area": "total floor area",
    "storeys": "stories, floors, number of storeys",
    "heating": "heating type, heating fuel, fuel",
    "weather": "weather file, epw",
    HOUSE_FILE: "house, house file, file, hpxml, hpxml file",
}
_MEANINGS = (
    {name_key(each.called): name for name, each in OPTIONS.items() if each.called}
    | {name_key(word): name for name, words in _SYNONYMS.items() for word in words.split(",")}
    | {name_key(name): name for name in OPTIONS}
)
_ONLY_WITH_A_UNIT = {"area": "floor_area", "size": "floor_area"}  # an area may be a district
# Usual labels that are spelt much like an option.
_LABELS = {
    "county", "note", "notes", "name", "unit", "housename", "houseno", "homeid", "houseid",
    "homename", "filename", "fileno", "building", "rating", "site", "floorno", "door", "doorno",
}  # fmt: skip
_LIKENESS = 0.8  # from which a heading is taken for a misspelt option
_UNIT_AT_THE_END = r"(?i)(.+?)[\s_,]+(?:in )?(m2|sq\.? ?m|ft2|sq\.? ?ft|[km]wh|therms?|m3|[£€$])"
_A_YEAR = r"(?i)\s*(/|\bper |\ba )\s*(year|yr|annum|a)$"
_FILE_ENDINGS = (".toml", ".xml", ".hpxml")


class Column(NamedTuple):
    """One column of the sheet."""

    heading: str  # as it is written
    option: str = ""  # empty for a label
    unit: str = ""  # of its plain numbers, if the heading gives one


def is_known(heading: str) -> bool:
    """Whether a cell is the heading of an option."""
    return bool(_meaning(heading)[0])


def column_of(heading: str, cells: Sequence[str]) -> Column:
    """What a heading means. It raises InputError if that may be a misspelt option."""
    option, unit = _meaning(heading)
    key, brackets = split_heading(heading)
    if name_key(brackets) == "label":
        return Column(heading)
    if key in ("house", "file") and not any(c.lower().endswith(_FILE_ENDINGS) for c in cells):
        return Column(heading)  # the house's name or number
    if option:
        takes_a_unit = option in OPTIONS and "float" in OPTIONS[option].kind.accepts
        return Column(heading, option, unit if takes_a_unit else "")
    if key not in _LABELS and (meant := _nearest(key)):
        raise InputError(f"It is not an option. Did you mean {meant!r}? {AS_A_LABEL}")
    return Column(heading)


def _meaning(heading: str) -> tuple[str, str]:
    """The option that a heading names, if any, and the unit that it gives."""
    key, unit = split_heading(heading)
    plain = unicodedata.normalize("NFKC", heading)
    if key not in _MEANINGS and (found := re.fullmatch(_UNIT_AT_THE_END, plain)):
        key, unit = name_key(found[1]), found[2]
    known = _MEANINGS.get(key) or (unit and _ONLY_WITH_A_UNIT.get(key))
    if unit[:1].isdigit():  # a year or a footnote, which must not join a number
        unit = ""
    return known or "", re.sub(_A_YEAR, "", unit)


def _nearest(key: str) -> str | None:
    close = difflib.get_close_matches(key, _MEANINGS, n=1, cutoff=_LIKENESS)
    swapped = (known for known in _MEANINGS if sorted(known) == sorted(key))
    return next((_MEANINGS[known] for known in (*close, *swapped)), None)
