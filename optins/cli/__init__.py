"""The command line: parses, calls the public functions, prints."""

import gc
import io
import logging
import os
import sys


def main() -> None:
    """Run the `optins` command. An error in the user's input ends it with status 2."""
    # Importing numba, pandas and Optuna makes many lasting objects and little garbage. Looking
    # for garbage among them, again and again and once more at exit, takes a third of a short run.
    gc.set_threshold(1_000_000)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix here is worth starting threads
    os.environ.setdefault(
        "PYDANTIC_DISABLE_PLUGINS", "__all__"
    )  # it searches every package for one
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # for terminals that have no accents
    log = logging.getLogger("optins")
    log.addHandler(logging.StreamHandler())
    log.setLevel(logging.INFO)

    from optins.cli.commands import app
    from optins.cli.terminal import complain
    from optins.cli.waiting import shown_compiling
    from optins.core import compiling
    from optins.errors import OptinsError
    from optins.options.base import DECLARED
    from optins.options.spelling import flag

    compiling.announcement = shown_compiling
    flags = [word.partition("=")[0] for word in sys.argv[1:] if word.startswith("--")]
    adding = {flag(name) for name, option in DECLARED.items() if option.kind.repeats}
    for twice in sorted({each for each in flags if flags.count(each) > 1} - adding):
        complain("Check", f"{twice} is given more than once, and only the last one counts.")
    try:
        app(prog_name="optins")
    except OptinsError as error:
        complain("Error", str(error))
        sys.exit(2)
    finally:
        gc.freeze()
