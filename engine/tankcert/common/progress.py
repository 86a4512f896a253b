"""The callback by which slow work reports its progress."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""A function that is called with the stage of the work, the number of items done, and their total."""
