"""Writing the files that a command was asked for."""

from optins.core.writing import write_whole
from optins.present.table_files import save_table
from optins.problem.outputs import Outputs
from optins.results import HouseLoads, Loads
from optins.results.homes import Homes
from optins.results.tables import Comparison, Sweep, document_of


def save(outputs: Outputs, result: Loads | HouseLoads | Sweep | Comparison | Homes) -> None:
    """Write a result's tables and its report."""
    if outputs.house_file:
        path, text = outputs.house_file
        write_whole(path, text.encode(errors="replace"))
    if outputs.output and isinstance(result, Homes):
        is_json = outputs.output.suffix.lower() == ".json"
        save_table(outputs.output, document_of(result) if is_json else result.sheet())
    elif outputs.output:
        document = document_of(result)
        rows = document if isinstance(document, list) else [document]
        save_table(
            outputs.output, result.records() if isinstance(result, Comparison) else rows, document
        )
    if outputs.hourly and isinstance(result, Loads | HouseLoads):
        save_table(outputs.hourly, result.hourly().to_dict("records"))
    if outputs.report:
        from optins.present.report import page_of  # which imports matplotlib

        write_whole(outputs.report, page_of(result, outputs.command).encode(errors="replace"))
