"""Merges two people's changes to one record, field by field, against the version that the later one opened."""

from difflib import SequenceMatcher

from tankcert.records.entry import FieldPath, Problem
from tankcert.records.paths import row_label
from tankcert.services.forms.drafts import FormDraft, as_new


def merge(opened: FormDraft, mine: FormDraft, theirs: FormDraft) -> tuple[FormDraft, list[Problem]]:
    """Return the merged draft and its conflicts. Where both changed a value, `mine` is used and a conflict is listed.

    The origins of the merged rows are those of `theirs`.
    """
    conflicts: list[Problem] = []
    return _merged(opened, mine, theirs, (), conflicts), conflicts


def _merged(
    opened: FormDraft, mine: FormDraft, theirs: FormDraft, path: FieldPath, conflicts: list[Problem]
) -> FormDraft:
    if mine == opened and _keeps_its_rows(mine):
        return theirs
    if mine.text != opened.text and theirs.text not in (opened.text, mine.text):
        words = f"was changed to {_in_words(theirs)} by someone else, while you changed it to {_in_words(mine)}"
        conflicts.append(Problem(path, words))
    merged = FormDraft(theirs.text if mine.text == opened.text else mine.text, origin=theirs.origin)
    for key in theirs.fields | mine.fields:
        versions = [each.fields.get(key, FormDraft()) for each in (opened, mine, theirs)]
        merged.fields[key] = _merged(versions[0], versions[1], versions[2], (*path, key), conflicts)
    merged.rows = _merged_rows(opened.rows, mine.rows, theirs.rows, path, conflicts)
    return merged


def _keeps_its_rows(draft: FormDraft) -> bool:
    """Return whether every row is still at the position at which it was opened.

    A row that was removed and typed again is a new one, even with the same figures.
    """
    in_place = all(row.origin == i for i, row in enumerate(draft.rows))
    return in_place and all(map(_keeps_its_rows, (*draft.fields.values(), *draft.rows)))


def _merged_rows(
    opened: list[FormDraft], mine: list[FormDraft], theirs: list[FormDraft], path: FieldPath, conflicts: list[Problem]
) -> list[FormDraft]:
    origins = [row.origin for row in mine if row.origin is not None]
    if origins != sorted(origins):
        if theirs == opened:
            return mine
        conflicts.append(Problem(path, "were changed by someone else, while you moved rows. Move them again"))
    now_at = _matches(opened, theirs)
    was_at = {now: was for was, now in now_at.items()}
    kept = {row.origin: row for row in mine if row.origin is not None}
    have_both_added = len(was_at) < len(theirs)
    inserted = _rows_they_lack(opened, mine, now_at)
    rows: list[FormDraft] = []

    def insert_before(place: int | None) -> None:
        for row in inserted.get(place, ()):
            if words := _conflict_of_inserted(row, have_both_added=have_both_added):
                conflicts.append(Problem((*path, len(rows)), words))
            rows.append(as_new(row))

    for i, row in enumerate(theirs):
        insert_before(i)
        if i not in was_at:
            rows.append(row)
        elif was_at[i] in kept:
            rows.append(_merged(opened[was_at[i]], kept[was_at[i]], row, (*path, len(rows)), conflicts))
        elif row != opened[was_at[i]]:
            words = "was changed by someone else, while you removed it. It is back; remove it again if it must go"
            conflicts.append(Problem((*path, len(rows)), words))
            rows.append(row)
    insert_before(None)
    return rows


def _conflict_of_inserted(row: FormDraft, *, have_both_added: bool) -> str:
    """Describe the conflict for a row of mine that their version lacks, or return an empty text if there is none."""
    if row.origin is not None:
        return "was removed or replaced by someone else, while you changed it. Remove it if it must go"
    if have_both_added:  # The two rows may be one thing that was entered twice, and in a line their order matters.
        return "was added by you, while someone else also added to this list. Check that no row is there twice"
    return ""


def _rows_they_lack(
    opened: list[FormDraft], mine: list[FormDraft], now_at: dict[int, int]
) -> dict[int | None, list[FormDraft]]:
    """Return the rows that I added, or changed while they removed them.

    They are grouped by the position of their row that follows. None means the end of the list.
    """
    found: dict[int | None, list[FormDraft]] = {}
    waiting: list[FormDraft] = []
    for row in mine:
        if row.origin is None:
            if not row.is_blank:
                waiting.append(row)
        elif row.origin in now_at:
            found.setdefault(now_at[row.origin], []).extend(waiting)
            waiting = []
        elif row != opened[row.origin]:
            waiting.append(row)
    found[None] = waiting
    return found


def _label(row: FormDraft) -> str:
    texts = {key: child.text for key, child in row.fields.items() if child.text}
    label = row_label(texts, -1)
    return "" if label == row_label({}, -1) else label


def _matches(before: list[FormDraft], after: list[FormDraft]) -> dict[int, int]:
    """Return the position in `after` of each row of `before` that is still there.

    Rows are matched by name if they have names, and otherwise by their position among the unchanged rows.
    """
    old, new = [_label(row) for row in before], [_label(row) for row in after]
    if all(all(labels) and len(set(labels)) == len(labels) for labels in (old, new)):
        return {i: new.index(label) for i, label in enumerate(old) if label in new}
    found: dict[int, int] = {}
    matcher = SequenceMatcher(None, list(map(_in_words, before)), list(map(_in_words, after)), autojunk=False)
    for change, start, end, new_start, new_end in matcher.get_opcodes():
        is_edited_in_place = len(before) == len(after) and (start, end) == (new_start, new_end)
        if change == "equal" or is_edited_in_place:
            found.update(zip(range(start, end), range(new_start, new_end), strict=True))
    return found


def _in_words(draft: FormDraft) -> str:
    if not draft.has_details:
        return f'"{draft.text}"' if draft.text else "a blank"
    fields = [
        f"{key.replace('_', ' ')} {_in_words(child)}" for key, child in draft.fields.items() if not child.is_blank
    ]
    return f"({', '.join([*fields, *map(_in_words, draft.rows)])})"
