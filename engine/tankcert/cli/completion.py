"""Corrects Click's completion script for the fish shell. Those for bash and zsh are used as they are."""

from click.shell_completion import FishComplete, add_completion_class


@add_completion_class
class _FishComplete(FishComplete):
    # Click's script splits each answer at every comma, which cuts off a summary that contains one.
    source_template = FishComplete.source_template.replace('string split ","', 'string split --max 1 ","')
