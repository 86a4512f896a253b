"""What a scan's workers do: read a source, and assess an entry."""

import hashlib
import pickle
from collections.abc import Mapping, Sequence
from dataclasses import replace

from tankcert.advice.earlier_partners import EarlierPartners
from tankcert.advice.pairs import PairAssessor, pairs_in_scan
from tankcert.advice.triage import Estimators, row_without_pump_records, widens_ranges
from tankcert.assessment.contradictions import claim_keys
from tankcert.assessment.earlier_versions import EarlierVersion, with_doubts_on_what_has_gone
from tankcert.assessment.evaluation import Evaluation, assess_entry, assessment_of
from tankcert.assessment.inventory import Key, required_keys, unique_key, with_record_checks
from tankcert.assessment.options import Options
from tankcert.assessment.survey_parts import is_from_page
from tankcert.assessment.survey_reading import answered_rows
from tankcert.common.safe_files import compact_json
from tankcert.methods.listing import PAIRED_METHOD
from tankcert.records.entry import Entry, NamedFile
from tankcert.records.kinds import SURVEY
from tankcert.records.named_files import MISSING_FILE, with_found_files
from tankcert.records.reading import RecordSource, read_source
from tankcert.register.file_cache import EntrySummary
from tankcert.scans.drafting import DraftRequest, make_draft
from tankcert.scans.packing import WorkerResult, pack_result
from tankcert.workers.jobs import Pool

EVERY_ASSET = ("every asset", "")
"""A marker in the `required_keys` of a record that also affects assets which do not name it."""
HAS_ANSWERS = ("has answers", "")
"""A marker in the `required_keys` of a survey in which at least one question is answered."""


def batch_size(jobs: int, pool: Pool) -> int:
    """Return a batch size that makes sending jobs cheap, and still keeps every worker busy to the end."""
    return max(1, min(100, jobs // (12 * pool.size)))


def content_digest(source: RecordSource, contents: Sequence[bytes], engine: str) -> str:
    found = hashlib.sha256(engine.encode())
    for file, content in zip(source.files, contents, strict=True):
        found.update(f"\0{file!a}\0{len(content)}\0".encode() + content)
    return found.hexdigest()


def summarise_and_pickle(entry: Entry) -> tuple[EntrySummary, bytes]:
    """Return an entry's summary and the pickled entry, which stays pickled until a worker assesses it."""
    doubts = [list(doubt) for doubt in entry.doubts if doubt.cause != MISSING_FILE]
    content = hashlib.sha256(
        compact_json([entry.data, entry.source, entry.errors, entry.warnings, doubts])
    ).hexdigest()[:32]
    needed = [*required_keys(entry), EVERY_ASSET] if widens_ranges(entry) else required_keys(entry)
    if entry.kind == SURVEY and answered_rows(entry):
        needed.append(HAS_ANSWERS)
    files = tuple(each.path for each in entry.files)
    own_key = unique_key(entry) if is_from_page(entry) else ()
    listed = EntrySummary(
        entry.kind, entry.id, content, needed, bool(entry.errors), claim_keys(entry.data), files, own_key
    )
    return listed, pickle.dumps(entry)


def read(context: None, item: tuple[RecordSource, Sequence[bytes]]) -> list[tuple[EntrySummary, bytes]]:
    return [summarise_and_pickle(with_record_checks(entry)) for entry in read_source(*item)]


def assess(
    context: tuple[Mapping[Key, Entry], Options, Estimators, Sequence[str], EarlierPartners],
    item: tuple[bytes, Sequence[EarlierVersion], Mapping[str, NamedFile], DraftRequest],
) -> WorkerResult:
    """Assess a pickled entry, compare it with the earlier versions of its records, and try a tank with its pumps."""
    shared, options, estimators, further_partners, earlier_partners = context
    entry, versions = with_found_files(pickle.loads(item[0]), item[2]), item[1]
    result = with_doubts_on_what_has_gone(assess_entry(entry, shared, options), versions)
    if entry.kind == PAIRED_METHOD.kind:
        pairs = pairs_in_scan(
            PairAssessor(entry, shared, options, versions, earlier_partners), result, further_partners
        )
        assessment = replace(assessment_of(result), pairs=tuple(pairs))
        result = replace(result, assessment=assessment) if isinstance(result, Evaluation) else assessment
    if isinstance(result, Evaluation):
        packed = pack_result(result, estimators)
    else:
        packed = pack_result(result, triage=row_without_pump_records(entry, result, shared, options, estimators))
    return packed._replace(draft=make_draft(packed.result, item[3], options))
