"""The files that a command was asked to write, and the command that a report shows."""

import json
import os
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from optins.core.writing import require_writable
from optins.inputs.units import format_length
from optins.options import BuildingOptions
from optins.options.house_file_text import house_file_text
from optins.options.spelling import flag, is_housekeeping, quantity_of


@dataclass(frozen=True)
class Outputs:
    """Where to write the result. Each path has been checked."""

    report: Path | None
    output: Path | None
    hourly: Path | None
    command: str  # gives the same result again
    house_file: tuple[Path, str] | None = None  # and its text


def outputs_of(options: BuildingOptions, command: str | None = None, *sources: Any) -> Outputs:
    """Check, before any work, that each file can be written and is none of the `sources`."""
    report, output, hourly = options.report, options.output, getattr(options, "hourly", None)
    targets = report, output, hourly, *(getattr(options, n, None) for n in ("idf", "save_house"))
    require_writable(targets, [options.weather, options.materials_file, *sources])
    if command is None:
        command = command_line(options.command, typed_options(options, options.given))
    return Outputs(report, output, hourly, command)


def house_outputs(
    options: BuildingOptions, file: Any, given: Mapping[str, Any], **added: str
) -> Outputs:
    """Check the outputs of a house, whose command has its file and the options `given` over it."""
    jobs_file = getattr(options, "jobs_file", None)
    files = [] if file is None else [os.fspath(file)]
    typed = typed_options(options, given) if options.report else {}  # only a report shows them
    command = command_line("house", typed | added, *files)
    outputs = outputs_of(options, command, jobs_file, *files)
    if (target := getattr(options, "save_house", None)) is None:
        return outputs
    return replace(outputs, house_file=(target, house_file_text(options, target)))


def typed_options(options: BuildingOptions, given: Mapping[str, Any]) -> dict[str, Any]:
    """The `given` options that affect the answer: text as it was typed, and the rest as JSON."""
    plain, typed = options.plain(), {}
    for name, value in given.items():
        if is_housekeeping(name) or value is None or value is False:
            continue
        if isinstance(value, str | os.PathLike):
            typed[name] = os.fspath(value)
        else:
            typed[name] = plain["weather" if name == "city" else name]
    return typed


def command_line(command: str, typed: Mapping[str, Any], *arguments: str) -> str:
    """Write options as the flags of an optins command."""
    words = ["optins", command, *arguments]
    for name, value in typed.items():
        words.append(flag(name))
        if value is not True:
            words.append(_flag_value(name, value))
    return shlex.join(words)


def _flag_value(name: str, value: Any) -> str:
    if quantity_of(name) == "thickness" and not isinstance(value, str | list):
        return format_length(value)
    if not isinstance(value, list):
        return str(value)
    if isinstance(value[0], Mapping):
        return json.dumps(value, ensure_ascii=False)
    items = map(format_length if quantity_of(name) == "thickness" else str, value)
    return (":" if name.endswith("_range") else ",").join(items)
