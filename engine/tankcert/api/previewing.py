"""The public function that shows what a change would do. Scan modules are imported late, to keep start-up quick."""

from dataclasses import replace
from typing import Unpack

from tankcert.api.arguments import Paths, as_strings, issuer_path, register_path, require_existing
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.assessment.inventory import Inventory
from tankcert.common.errors import TankcertError
from tankcert.common.progress import Progress
from tankcert.records.entry import Entry
from tankcert.records.field_titles import errors_of_entries
from tankcert.records.named_files import FileLookup
from tankcert.records.reading import StrPath, find_sources, read_source
from tankcert.register.opening import open_register
from tankcert.rulebase.rulebook import read_user_packs
from tankcert.scans.effects import Effects


@takes_judging
def preview(
    paths: Paths,
    *,
    with_records: Paths = (),
    with_rules: Paths = (),
    register: StrPath | None = None,
    time_limit: float = 120.0,
    jobs: int | None = None,
    progress: Progress | None = None,
    **judging: Unpack[Judging],
) -> Effects:
    """Show what changed records or rule packs would do to verdicts, loading limits, certificates and acceptances.

    Nothing is stored.

    Args:
        paths: Files or folders with the fleet's present records.
        with_records: Files with changed records. Each replaces the record of the same id, or is added.
        with_rules: Files with changed rule packs. Each replaces the pack of the same id, or is added.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        time_limit: The most seconds that one asset may take.
        jobs: The number of worker processes. The default is one for each processor core.
        progress: A function that is called with the stage of the work, the number of items done, and their total.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        The effects on each affected asset. If no register is named and the default one does not exist, only verdicts
        and limits are compared.

    Raises:
        TankcertError: If no change is given, a file cannot be read, a changed record has an error, or the register
            cannot be opened.
    """
    from tankcert.scans import previewing
    from tankcert.workers.pools import open_pool

    changed_files, pack_files, where = as_strings(with_records), as_strings(with_rules), register_path(register)
    if not changed_files and not pack_files:
        raise TankcertError("there is no change to try; name a file of changed records, or a rule pack")
    if has_register := register is not None or where.exists():
        with open_register(where):
            pass  # a register that cannot be used is refused before the work starts
    options, packs = options_of(judging), read_user_packs(pack_files)
    replaced = previewing.pack_ids(packs)
    other_packs = tuple(pack for pack in options.user_packs if replaced.isdisjoint(previewing.pack_ids([pack])))
    new_options = previewing.with_packs(replace(options, user_packs=other_packs), packs)
    changed = [entry for file in changed_files for entry in _changed_records(file)]
    others: list[StrPath] = [*rule_paths(judging), *changed_files, *pack_files, where]
    others += filter(None, [issuer_path(None, where)])
    entries = [
        entry for source in find_sources(require_existing(as_strings(paths)), others) for entry in read_source(source)
    ]
    if not entries:
        raise TankcertError("there is nothing to check in these paths")
    if unread := [error for entry in entries if entry.kind == "unreadable" for error in entry.errors]:
        raise TankcertError("\n".join([*unread, "The change was not tried, because it may affect unreadable records."]))
    lookup = FileLookup()
    entries, changed = list(map(lookup.checked, entries)), list(map(lookup.checked, changed))
    before = previewing.FleetInputs(Inventory(entries), options)
    after = previewing.FleetInputs(Inventory(previewing.replacing_by_id(entries, changed)), new_options)
    with open_pool(jobs, None) as pool:
        return previewing.PreviewSettings(where if has_register else None, pool, time_limit, progress).run(
            before, after
        )[0]


def _changed_records(file: str) -> list[Entry]:
    """Read a file of changed records. A faulty record is refused, since it may not replace the one that was meant."""
    entries = [entry for source in find_sources(require_existing([file])) for entry in read_source(source)]
    if errors := errors_of_entries(entries):
        raise TankcertError("\n".join(errors))
    if not entries:
        raise TankcertError(f"{file}: holds no records")
    return entries
