"""The command line. A command reads its arguments, calls the library, and prints the result.

Each module lists its commands in `COMMANDS`. Some import a slow module inside a command, to keep start-up quick.
"""

import gc
import importlib
import io
import os
import pkgutil
import sys
import time
from collections.abc import Sequence

import click

from tankcert.cli import log_level
from tankcert.cli.help import TaskGroup
from tankcert.common import activity_log, display, fault_log
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import cause_of
from tankcert.common.version import __version__

_COMPLETION_VARIABLE = "_TANKCERT_COMPLETE"
_HOW_TO_GET_DETAILS = "for the details of the internal error, run this again with TANKCERT_DEBUG=1, and report them."


@click.group(
    "tankcert", cls=TaskGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.version_option(__version__, prog_name="tankcert")
def commands() -> None:
    """Check tanks against IMO A.829(19) and AIGA 075, and issue certificates.

    For the options of a command, run: tankcert COMMAND --help

    \b
    Exit status: 0  every asset is compliant or out of scope
                 1  some asset has another verdict
                 2  invalid input, nothing to check, a mistake in the command,
                    or a file that must be closed
                 3  an internal error
    """


for _found in pkgutil.iter_modules(__path__):
    for _command in getattr(importlib.import_module(f"{__name__}.{_found.name}"), "COMMANDS", ()):
        commands.add_command(_command)
log_level.add_option(commands)


def run(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status. A traceback is shown only to a user who has asked for it."""
    started = time.monotonic()
    with activity_log.restored_afterwards(), fault_log.collecting() as faults:
        status = _run(arguments)
        activity_log.logger.info("Finished in %.1f s, with exit status %d.", time.monotonic() - started, status)
        if faults and not fault_log.is_shown():
            click.echo(f"tankcert: {_HOW_TO_GET_DETAILS}", err=True)
    return status


def _run(arguments: Sequence[str] | None) -> int:
    try:
        status: int | None = commands.main(arguments, "tankcert", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        return 2
    except click.Abort:
        return _stop("interrupted", 130)
    except TankcertError as error:
        return _stop(str(error), 2)
    except SystemExit as stop:
        if os.environ.get(_COMPLETION_VARIABLE):  # Click has answered the shell, and has run no command.
            return 2 if stop.code else 0
        return 141  # The pipe was closed, as after `| head`. Click's own status 1 would mean a verdict.
    except OSError as error:
        return _stop(f"{error.filename}: {cause_of(error)}" if error.filename else str(error), 2)
    except Exception as error:
        fault_log.log_fault("the command")
        return _stop(f"internal error: {error!r}.", 3)
    return status or 0


def _stop(message: str, status: int) -> int:
    """Print an error, and return the exit status that is given."""
    click.echo(f"tankcert: {display.printable(message)}", err=True)
    return status


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    gc.set_threshold(50_000)  # A fleet is many small objects with few cycles, so frequent collections waste time.
    status = run()
    gc.freeze()  # Otherwise Python spends a fifth of a second on freeing memory that the system frees anyway.
    sys.exit(status)
