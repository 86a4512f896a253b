"""What a person does with an upload that waits: has it checked, reads the result, and confirms or discards it."""

import json
from dataclasses import replace

from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import write_whole
from tankcert.records.importing.links import last_import_file
from tankcert.register.accounts_database.tasks import DONE, FAILED
from tankcert.scans.effects import Effects
from tankcert.services import authorship, file_versions, tasks
from tankcert.services.settings import Settings
from tankcert.services.uploads import places, staged_changes, staging
from tankcert.services.uploads.preview import READY, Plain, UploadPreview, imported_file
from tankcert.services.uploads.staging import StagedFile


def check(
    settings: Settings,
    staged: StagedFile,
    *,
    own_register: bool = False,
    prefer_list: bool = False,
    mapping: Plain | None = None,
    then: str = "",
    confirmed: str = "",
    save_if_harmless: bool = False,
) -> int:
    """Start the check, and return the task's number.

    A `mapping`, as in `UploadPreview.proposal`, confirms the columns of an owner's list. The task itself saves the
    change if its preview has the digest `confirmed`, or with `save_if_harmless` if it affects no asset. With
    `prefer_list`, a new file that is a lone table of tanks is taken for an owner's list, though it could be records.
    """
    request = {"upload": staged.token, "own_register": own_register or mapping is not None, "mapping": mapping}
    request["prefer_list"] = prefer_list
    saving = {"confirmed": confirmed, "save_if_harmless": save_if_harmless}
    number = tasks.enqueue(settings, staged.account, "upload", request | saving | {"then": then})
    replace(staged, task=number).write()
    tasks.resume(settings)
    return number


def check_again(settings: Settings, staged: StagedFile, checked: int) -> int:
    """Check a change that was confirmed too late. It is saved if it still does just what the check `checked` showed."""
    with settings.open_accounts_database() as accounts_db:
        last = accounts_db.tasks.numbered(staged.task)
    asked = {name: value for name, value in last.request.items() if name != "upload"} if last else {}
    shown = preview_of(settings, staged)
    confirmed = shown.digest if shown and shown.check == checked else ""
    return check(settings, staged, **asked | {"confirmed": confirmed, "save_if_harmless": False})


def preview_of(settings: Settings, staged: StagedFile) -> UploadPreview | None:
    """Return the preview of a staged change, or None while its check is running."""
    with settings.open_accounts_database() as accounts_db:
        task = accounts_db.tasks.numbered(staged.task)
    if task and task.status == FAILED:
        return UploadPreview(task.id, errors=[task.result["summary"]])
    return UploadPreview.read(staged.folder, task.id) if task and task.status == DONE else None


def confirm(settings: Settings, staged: StagedFile, checked: int, *, hold_to_effects: bool = True) -> int:
    """Save what the check `checked` showed, and return the number of the scan task that follows.

    Raise `FileChanged` if the fleet, the rules or the register have changed since; the upload then still waits. Without
    `hold_to_effects`, only a change in the fleet's folder counts.
    """
    with file_versions.locked(settings):
        staged = staging.find(settings, staging.UPLOAD, staged.account, staged.token)  # it may have been sent twice
        preview = preview_of(settings, staged)
        if preview is None or preview.status != READY:
            raise TankcertError(f"the file {staged.name} is not ready to go into the fleet")
        if preview.check != checked:
            raise _changed_since(staged)
        save(settings, staged, preview, hold_to_effects=hold_to_effects)
    return tasks.start(settings, staged.account, "scan")


def save(settings: Settings, staged: StagedFile, preview: UploadPreview, *, hold_to_effects: bool = True) -> None:
    """Save a change whose preview is ready, unless that preview is out of date. No scan is started."""
    if staged.is_trial:
        raise TankcertError(f"{staged.name} was sent only to be tried, so it cannot be saved")
    with file_versions.locked(settings):
        if preview.stamp != places.folder_stamp(settings):
            raise _changed_since(staged)
        if (hold_to_effects or staged.writing) and preview.fleet_stamp != places.fleet_stamp(settings):
            raise _changed_since(staged)
        if staged.writing:
            writing = staged_changes.file_write_of(staged)
            detail = " ".join(filter(None, (writing.detail and f"{writing.detail}.", _in_brief(preview))))
            writing._replace(detail=detail).save(settings, staged.account, preview.record_changes)
        else:
            _put_in_place(settings, staged, preview)
        staged.remove()


def _in_brief(preview: UploadPreview) -> str:
    """Return a summary for the log of what the person was shown."""
    effects = Effects.from_dict(preview.effects) if preview.effects else Effects()
    return " ".join([effects.headline, *(f"{group.title}: {count:,}." for group, count in effects.counts)])


def _changed_since(staged: StagedFile) -> file_versions.FileChanged:
    return file_versions.FileChanged(f"Something has changed since {staged.name} was checked. Nothing was overwritten.")


def _put_in_place(settings: Settings, staged: StagedFile, preview: UploadPreview) -> None:
    target = places.target_of(settings, preview.target)
    made = imported_file(staged.folder, preview.check) if preview.proposal else staged.file
    detail = f"records: {len(preview.added)} new, {len(preview.changed)} changed, {len(preview.gone)} gone"
    file_versions.save(
        settings,
        staged.account,
        target,
        made.read_bytes(),
        seen=preview.seen,
        action="uploaded",
        detail=f"from the list {staged.name}; {detail}" if preview.proposal else detail,
        edited=[*preview.added, *preview.changed, *preview.gone],
        changes=preview.record_changes,
    )
    authorship.inherit_editors(settings, preview.gone, preview.added)
    write_whole(places.upload_mark(target), staged.account)
    if preview.proposal:
        write_whole(last_import_file(target), last_import_file(made).read_bytes())
        write_whole(places.saved_mapping(target), json.dumps(preview.proposal["mapping"]))
        original = f"register-{preview.check}{staged.file.suffix}"
        write_whole(places.notes_folder(target) / original, staged.file.read_bytes())
