"""Lists commands in `--help` by task, each with its whole summary."""

import inspect

import click

TASKS: dict[str, dict[str, tuple[str, ...]]] = {
    "tankcert": {
        "Get your data in": ("import", "template", "convert"),
        "Check assets": ("triage", "survey", "check", "explain", "limits", "pumps", "labels"),
        "Fix failing assets": ("advise", "preview", "actions", "decisions"),
        "Issue and verify certificates": ("certify", "verify", "certificates"),
        "Watch a fleet": ("scan", "overview", "assets", "due", "history", "diff", "runs", "mail"),
        "Work in the browser": ("serve", "accounts"),
        "Maintain the installation": ("register", "rules"),
    },
    "accounts": {"Manage accounts": ("add", "change", "list")},
    "actions": {"Assign and follow work": ("assign", "list", "work")},
    "certificates": {
        "Look up": ("list", "show", "download", "keys"),
        "Record surveys": ("endorse", "renewal-survey", "endorsements"),
        "Suspend or revoke": ("suspend", "reinstate", "revoke"),
    },
    "decisions": {"Make and look up decisions": ("accept", "acknowledge", "withdraw", "list")},
    "register": {"Look after the register": ("backup", "check", "restore", "confirm-date")},
    "rules": {"Work with rules": ("list", "test")},
}
"""For each command that has subcommands: the headings of its help, and the subcommands under each."""


class TaskGroup(click.Group):
    """A command whose help lists its subcommands under the headings in `TASKS`."""

    def add_command(self, cmd: click.Command, name: str | None = None) -> None:
        # Click would cut the summary off, both in the help and among the shell's completions.
        cmd.short_help = inspect.cleandoc(cmd.help or "").partition("\n\n")[0]
        super().add_command(cmd, name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, self.commands))
        for heading, names in TASKS[str(self.name)].items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(width), self.commands[name].get_short_help_str()) for name in names])
