"""What a method tells the record form, so that an asset with many like parts is quick to enter.

The form passes a record's *texts*: what is typed in its boxes, with each row in its place and without the blank fields.
"""

from collections.abc import Mapping
from typing import ClassVar, NamedTuple

from tankcert.records.entry import Data, FieldPath


class LayoutQuestion(NamedTuple):
    """One question of a layout, such as how many tanks there are."""

    name: str
    title: str
    most: int


class RowCopy(NamedTuple):
    """One row of a list to be copied."""

    source: FieldPath
    names: Mapping[str, str]
    """The fields that name, connect and place the copy, instead of the source's. A row that is filled keeps its own."""
    target: int | None = None
    """The position of the row to fill in. None adds a row."""


class FormHelp:
    """A method's additions to the record form. By default, the form is laid out from the schema alone."""

    identity_fields: ClassVar[tuple[FieldPath, ...]] = ()
    """The fields, besides the id, that belong to one asset only and are left out of a copy."""
    like_noun: ClassVar[str] = "like asset"
    """What people call a copy of an asset, such as "sister ship"."""
    counts: ClassVar[tuple[LayoutQuestion, ...]] = ()
    table_columns: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    """The lists that are shown as a table of one row each, with the fields that are its columns."""

    def laid_out(self, counts: Mapping[str, int]) -> Data:
        """Return a record's named and connected parts, with no figure. Impossible counts raise ValueError."""
        return {}

    def name_choices(self, texts: Data) -> Mapping[tuple[str, str], list[str]]:
        """Return the names to pick from, by list and field, for each field that refers to another part."""
        return {}

    def is_asked(self, texts: Data, path: FieldPath) -> bool:
        """Return whether a field applies, given the rest of its row."""
        return True

    def copy_offers(self, texts: Data, row: FieldPath) -> Mapping[str, str]:
        """Return the ways to copy a row with what belongs to it. Each has a one-word key, and its button's words."""
        return {}

    def copies(self, texts: Data, row: FieldPath, offer: str) -> list[RowCopy]:
        """Return the rows to copy for one of the row's `copy_offers`."""
        return []
