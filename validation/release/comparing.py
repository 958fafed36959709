"""Finding and showing the differences between two recordings."""

import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

BREAKS = ("figures", "studies", "errors")
KINDS = (*BREAKS, "wording")
ROUNDING = 1e-9  # sums in another order differ by far less, and any change of method by more
_ABSOLUTE = 1e-12  # for a difference of two equal costs, which rounding leaves near zero
# A made-up name ends in a hash of the code, so the order of its terms is no promise.
_STUDY_NAMES = ("study_name", "].name")
_WIDEST = 300

Cases = Mapping[str, Mapping[str, Any]]


class Difference(NamedTuple):
    """The first difference of one kind in one case."""

    case: str
    kind: str
    text: str


def differences(old: Cases, new: Cases, within: float = ROUNDING) -> list[Difference]:
    """How the cases that both recordings hold differ. Keys that only `new` has are allowed."""
    found = []
    for name in (name for name in old if name in new):
        before, after = old[name], new[name]
        if before["given"] != after["given"]:
            raise SystemExit(f"The recordings ask different things in {name}. Record both again.")
        for case in before, after:
            case["studies"].sort(key=lambda study: (str(study["identity"]), len(study["name"])))
        changes = {kind: _changes(before[kind], after[kind], kind, within) for kind in BREAKS}
        changes["wording"] = _rewordings(before["wording"], after["wording"])
        for kind, texts in changes.items():
            if text := next(texts, None):
                found.append(Difference(name, kind, text))
    return found


def _changes(old: Any, new: Any, path: str, within: float) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key.endswith(".warnings"):  # a saved table's column of prose
                continue
            if key in new:
                yield from _changes(value, new[key], f"{path}.{key}", within)
            else:
                yield f"{path}.{key} is missing"
        if path.endswith(".params"):  # a new parameter is another search
            yield from (f"{path}.{key} is new" for key in new if key not in old)
    elif isinstance(old, list) and isinstance(new, list):
        if len(old) != len(new):
            yield f"{path} has {len(new)} items, not {len(old)}: {_short(old)} -> {_short(new)}"
        for index, (before, after) in enumerate(zip(old, new, strict=False)):
            yield from _changes(before, after, f"{path}[{index}]", within)
    elif path.endswith(_STUDY_NAMES) and isinstance(old, str) and isinstance(new, str):
        if sorted(old.split(", ")) != sorted(new.split(", ")):
            yield f"{path}: {_short(old)} -> {_short(new)}"
    elif not _same(old, new, within):
        yield f"{path}: {_short(old)} -> {_short(new)}"


def _same(old: Any, new: Any, within: float) -> bool:
    if {type(old), type(new)} <= {int, float}:
        return math.isclose(old, new, rel_tol=within, abs_tol=_ABSOLUTE)
    return type(old) is type(new) and old == new


def _rewordings(old: Mapping[str, list[str]], new: Mapping[str, list[str]]) -> Iterator[str]:
    for name, before in old.items():
        after = new.get(name, [])
        if before != after:
            gone = [line for line in before if line not in after]
            added = [line for line in after if line not in before]
            change = f"{_short(gone)} -> {_short(added)}" if gone or added else "in another order"
            yield f"{name}: {change}"


def _short(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= _WIDEST else f"{text[:_WIDEST]}..."


def compare(
    old: Mapping[str, Any], new: Mapping[str, Any], shown: int, within: float = ROUNDING
) -> int:
    """Print how two recordings differ. The exit status is 1 if more than wording does."""
    cases = {name: case for name, case in old["cases"].items() if name in new["cases"]}
    if not cases:
        raise SystemExit("The recordings have no case in common.")
    found = differences(cases, new["cases"], within)
    for kind in reversed(KINDS):
        for name, _, text in [each for each in found if each.kind == kind][:shown]:
            print(f"{name}, {kind}\n  {text}")
            if kind in BREAKS:
                print(f"  given {json.dumps(cases[name]['given'], ensure_ascii=False)}")
    totals = Counter(name.split()[0] for name in cases)
    differing = Counter((each.case.split()[0], each.kind) for each in found)
    print(f"\n{'Cases that differ':18}" + "".join(f"{word:>9}" for word in ("of", *KINDS)))
    for command, total in totals.items():
        counts = (total, *(differing[command, kind] for kind in KINDS))
        print(f"{command:18}" + "".join(f"{count:9}" for count in counts))
    if left_out := len(old["cases"].keys() ^ new["cases"].keys()):
        print(f"{left_out} cases are in only one recording, and were not compared.")
    if "stored" in totals and not new["continued"]:
        print("The old recording's stored studies were not continued: record with --after OLD.")
    broken = {each.case for each in found if each.kind in BREAKS}
    print(f"{len(broken)} of {len(cases)} cases differ in more than wording.")
    return 1 if broken else 0
