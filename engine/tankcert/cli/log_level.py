"""The option `--log-level`, which may be given before a command's name or after it."""

import platform
import sys

import click

from tankcert.common import activity_log
from tankcert.common.version import __version__


def add_option(command: click.Command, *, is_top_level: bool = True) -> None:
    """Give the option to a command, and to each command below it that is not a group."""
    if is_top_level or not isinstance(command, click.Group):
        option = click.Option(
            ["--log-level"],
            type=click.Choice(activity_log.LEVELS, case_sensitive=False),
            envvar=activity_log.VARIABLE if is_top_level else None,
            show_envvar=is_top_level,
            expose_value=False,
            callback=_apply,
            help="How much to log on standard error.",
        )
        command.params.append(option)
    if isinstance(command, click.Group):
        for subcommand in command.commands.values():
            add_option(subcommand, is_top_level=False)


def _apply(context: click.Context, parameter: click.Parameter, level: str | None) -> None:
    if context.resilient_parsing:  # The shell is only asking for completions.
        return
    if level:
        activity_log.set_level(level)
    if not isinstance(context.command, click.Group):
        versions = f"version {__version__}, Python {platform.python_version()}, {sys.platform}"
        activity_log.logger.info("Running %s (%s).", context.command_path, versions)
