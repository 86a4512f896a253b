"""The earlier versions of partners' records, such as pumps'. They count for every asset, listed or not."""

from collections.abc import Iterator, Mapping, Sequence

from tankcert.assessment.earlier_versions import PASSING, UNDATED, EarlierVersion
from tankcert.assessment.evaluation import assess_again, assessment_of, inventory_of
from tankcert.assessment.inventory import Key, key_for
from tankcert.assessment.options import Options
from tankcert.assessment.resolving import Asset
from tankcert.common.results import Verdict
from tankcert.records.comparing import compare
from tankcert.records.entry import Data, Entry

EarlierPartners = Mapping[str, Sequence[Data]]
"""By a partner's id, the earlier versions of its record that had something which has gone. The latest comes first."""


def partners_with_deletions(stored: Sequence[Data], shared: Mapping[Key, Entry]) -> EarlierPartners:
    """Return the usable ones among the stored records that had a figure, a row or a source which today's lacks."""
    found: dict[str, list[Data]] = {}
    for record in stored:
        today = shared.get(key_for(record["kind"], record.get("id", "")))
        if today is None or today.problems or today.data == record:
            continue
        (old,) = inventory_of([record]).entries
        if not old.problems and any(each.has_gone for each in compare(old.data, today.data)):
            found.setdefault(today.id, []).append(old.data)
    return found


def versions_with_earlier_partner(
    asset: Asset, partners: Sequence[Data], own_versions: Sequence[EarlierVersion], options: Options
) -> Iterator[EarlierVersion]:
    """Yield today's asset with each earlier record of its only partner, as if a scan had found them together.

    Such a version has passed only if the asset's earlier versions pass with that record too. Otherwise a figure of
    the asset and one of the partner, which matter only together, could both be deleted.
    """
    own_records = [asset.records[0], *(each.records[0] for each in own_versions)]
    for partner in partners:
        verdicts = (assessment_of(assess_again([own, partner], "", options, ())).verdict for own in own_records)
        verdict = next((each for each in verdicts if each not in PASSING), Verdict.COMPLIANT)
        yield EarlierVersion([asset.records[0], partner], UNDATED, verdict, inherited=asset.inherited)
