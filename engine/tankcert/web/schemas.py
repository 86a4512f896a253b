"""What the JSON API takes and gives. These check the requests, and make the OpenAPI description."""

import json
from collections.abc import Sequence
from typing import Any

from apiflask import Schema, fields, validators
from flask import abort, request, url_for

from tankcert.common.results import RESULT_FORMAT, Verdict
from tankcert.methods.listing import METHODS
from tankcert.register.certificates import STATUSES
from tankcert.scans.results import CHANGE_KINDS
from tankcert.services import endings, filters, history
from tankcert.web.openapi import ASSET


def described_as(description: str) -> dict[str, Any]:
    return {"description": description}


_INPUTS = "The fingerprint of the asset's inputs. Hand it back as `reviewed` to decide or issue."
_STATE = "A token of the asset's inputs, rules, decisions and certificates. Hand it back as `state` with any act."
_STATE_SENT = "The asset's `state`, as you saw it. The answer is 409 if anything has changed since."


class BodySchema(Schema):
    """A JSON request body."""

    def load(self, data: Any, **how: Any) -> Any:
        """Load the body, but refuse a lone surrogate, which JSON allows and no file or register can store."""
        try:
            json.dumps(data, ensure_ascii=False).encode()
        except UnicodeEncodeError:
            abort(400, "The request holds text that is not valid Unicode.")
        return super().load(data, **how)


class PageQuerySchema(Schema):
    page = fields.Integer(load_default=1, validate=validators.Range(1, 10**9))
    per_page = fields.Integer(load_default=50, validate=validators.Range(1, 500))


class PagedSchema(Schema):
    format = fields.Constant(RESULT_FORMAT)
    page = fields.Integer()
    per_page = fields.Integer()
    total = fields.Integer(metadata=described_as("On all pages."))
    next = fields.String(allow_none=True, metadata=described_as("The next page's address; null on the last."))


def page_slice(asked: dict[str, Any]) -> slice:
    """Return the slice of a list that the query's `page` and `per_page` select."""
    return slice((asked["page"] - 1) * asked["per_page"], asked["page"] * asked["per_page"])


def paging(asked: dict[str, Any], total: int) -> dict[str, Any]:
    """Return the fields of `PagedSchema` for a list of `total` items."""
    has_more = page_slice(asked).stop < total
    given = {name: request.args[name] for name in asked if name in request.args}
    following = url_for(request.endpoint or "", **given | {"page": asked["page"] + 1}) if has_more else None
    return {"page": asked["page"], "per_page": asked["per_page"], "total": total, "next": following}


def page_of(name: str, items: Sequence[Any], asked: dict[str, Any]) -> dict[str, Any]:
    """Return one page of `items` under the key `name`, with the paging fields."""
    return {name: items[page_slice(asked)], **paging(asked, len(items))}


class RunSchema(Schema):
    number = fields.Integer()
    finished = fields.String()
    counts = fields.Dict(fields.String(), fields.Integer())


class OfRunSchema(PagedSchema):
    run = fields.Nested(
        RunSchema,
        allow_none=True,
        metadata=described_as("The scan that these results come from; null before the first."),
    )


class FilterQuerySchema(Schema):
    words = fields.String(
        metadata=described_as(
            "Each must be in its id, owner, site, file or what is wrong with it. Words that form a name in the fleet, "
            "such as Site 12, are found only together. Outside an id, a number is found only whole."
        )
    )
    verdict = fields.String(validate=validators.OneOf([each.value for each in Verdict]))
    kind = fields.String(validate=validators.OneOf([*METHODS, "unreadable"]))
    owner = fields.String()
    certificate = fields.String(validate=validators.OneOf(list(filters.CERTIFICATE_CHOICES)))
    protection = fields.String(validate=validators.OneOf(list(filters.PROTECTION_CHOICES)))
    site = fields.String(metadata=described_as("The whole name of a site or a ship."))
    model = fields.String()
    product = fields.String(metadata=described_as("A tank's product, or one of a ship's cargoes."))
    cause = fields.String(metadata=described_as("As the overview names it."))
    assignee = fields.String(
        metadata=described_as(f"Who has the asset's open action, or `{filters.NOBODY}` for nobody.")
    )
    open_before = fields.Date(metadata=described_as("A finding has been open since before this day."))
    expires_before = fields.Date(metadata=described_as("The certificate expires before this day."))


class AssetsQuerySchema(FilterQuerySchema, PageQuerySchema):
    sort = fields.String(
        validate=validators.OneOf(filters.SORTS), metadata=described_as("A leading minus reverses the order.")
    )


class AssetsSchema(OfRunSchema):
    assets = fields.List(
        fields.Raw(metadata=ASSET), metadata=described_as("One whose certificate is revoked has `revocation`.")
    )


class RevocationSchema(Schema):
    number = fields.String()
    day = fields.Date()
    reason = fields.String()


def _revocation() -> fields.Nested:
    return fields.Nested(
        RevocationSchema, allow_none=True, metadata=described_as("Its latest certificate was revoked.")
    )


class EndingSchema(Schema):
    asset = fields.String()
    kind = fields.String(validate=validators.OneOf(endings.KINDS))
    number = fields.String(metadata=described_as("Of the certificate or the decision; empty for a rejection."))
    text = fields.String()


class EndedSchema(Schema):
    ended = fields.List(fields.Nested(EndingSchema), metadata=described_as("What this act ended."))


class EventSchema(Schema):
    action = fields.String(validate=validators.OneOf(history.ACTIONS))
    number = fields.String(
        metadata=described_as("Of the decision, certificate or task; of the log's entry for a rejection.")
    )
    day = fields.Date()
    at = fields.String(metadata=described_as("The time; empty if it was done with a command."))
    by = fields.String(metadata=described_as("Empty if no name was recorded."))
    what = fields.String()
    reason = fields.String()


class CertificateSchema(Schema):
    number = fields.String()
    asset = fields.String()
    kind = fields.String()
    issuer = fields.String()
    issued = fields.Date()
    expires = fields.Date()
    status = fields.String(validate=validators.OneOf(STATUSES))
    stale = fields.Boolean(metadata=described_as("Its status is current, but the last scan found that it is stale."))
    reason = fields.String(metadata=described_as("When and why it was suspended, superseded or revoked."))
    sha256 = fields.String(allow_none=True, metadata=described_as("The digest of the signed PDF."))
    inputs_fingerprint = fields.String()


class RevokedSchema(CertificateSchema, EndedSchema):
    pass


class CertificatesQuerySchema(PageQuerySchema):
    asset = fields.String()


class ListedCertificateSchema(CertificateSchema):
    state = fields.String(metadata=described_as(_STATE))


class CertificatesSchema(PagedSchema):
    certificates = fields.List(fields.Nested(ListedCertificateSchema))


class DecisionSchema(Schema):
    id = fields.Integer()
    asset = fields.String()
    finding = fields.String()
    approver = fields.String()
    reason = fields.String()
    decided = fields.Date()
    expires = fields.Date()


class DecisionsSchema(EndedSchema):
    decisions = fields.List(fields.Nested(DecisionSchema))


class RejectionSchema(Schema):
    asset = fields.String()
    rule = fields.String()
    account = fields.String()
    reason = fields.String()
    at = fields.String()


class ReviewSchema(Schema):
    rule = fields.String()
    needs_analysis = fields.Boolean(metadata=described_as("An acceptance must name an outside analysis."))
    acceptance = fields.Nested(DecisionSchema, allow_none=True)
    rejection = fields.Nested(RejectionSchema, allow_none=True)


class OneAssetSchema(Schema):
    run = fields.Nested(RunSchema, metadata=described_as("The scan that this result comes from."))
    asset = fields.Raw(metadata=ASSET)
    needs_scan = fields.Boolean(
        metadata=described_as(
            "The run's result cannot be worked out again. Trials and analyses answer 409 until the next scan."
        )
    )
    inputs = fields.String(metadata=described_as(f"{_INPUTS} Empty if it was not evaluated, or needs a scan."))
    state = fields.String(metadata=described_as(_STATE))
    revocation = _revocation()
    reviews = fields.List(fields.Nested(ReviewSchema), metadata=described_as("The rules that an approver must decide."))
    certificates = fields.List(fields.Nested(CertificateSchema))


class ChangeSchema(Schema):
    asset = fields.String()
    kind = fields.String(validate=validators.OneOf(CHANGE_KINDS))
    text = fields.String()
    why = fields.String()
    first_seen = fields.String()
    finding = fields.String()
    is_new = fields.Boolean()


class ChangesQuerySchema(PageQuerySchema):
    kind = fields.String(validate=validators.OneOf(CHANGE_KINDS))


class ChangesSchema(OfRunSchema):
    since = fields.Nested(RunSchema, allow_none=True)
    changes = fields.List(fields.Nested(ChangeSchema))


class TriageSchema(OfRunSchema):
    tanks = fields.List(fields.Dict(metadata=described_as("As tankcert triage --format json writes it.")))


class QueueQuerySchema(PageQuerySchema):
    part = fields.String(
        load_default="to_decide",
        validate=validators.OneOf(["to_decide", "to_issue", "rejected", "revoked", "suspended"]),
    )


class WaitingSchema(Schema):
    asset = fields.String(attribute="row.name")
    verdict = fields.String(attribute="row.verdict")
    answers = fields.List(fields.String(), attribute="row.answers")
    not_assessed = fields.List(fields.String(), attribute="row.not_assessed")
    inputs = fields.String(metadata=described_as(_INPUTS))
    state = fields.String(metadata=described_as(_STATE))
    revocation = _revocation()
    is_being_issued = fields.Boolean()
    is_own_work = fields.Boolean(metadata=described_as("You changed its record, so another must approve it."))


class QueueSchema(OfRunSchema):
    waiting = fields.List(fields.Nested(WaitingSchema))


class LogEntrySchema(Schema):
    id = fields.Integer()
    at = fields.String()
    account = fields.String()
    action = fields.String()
    subject = fields.String()
    detail = fields.String()
    seal = fields.String()
    detail_in_words = fields.String(
        metadata=described_as("The detail, with titles in place of rule ids and field paths.")
    )


class LogSchema(PagedSchema):
    entries = fields.List(fields.Nested(LogEntrySchema))
    first_broken = fields.Integer(allow_none=True, metadata=described_as("The first entry that does not fit its seal."))


class TaskSchema(Schema):
    id = fields.Integer()
    kind = fields.String()
    account = fields.String()
    asked = fields.String()
    status = fields.String(validate=validators.OneOf(["waiting", "running", "done", "failed"]))
    stage = fields.String()
    done = fields.Integer()
    total = fields.Integer()
    result = fields.Dict(
        metadata=described_as("`summary` is a sentence. An issue run has `issued` by asset, and `ended`.")
    )


class TasksSchema(Schema):
    tasks = fields.List(fields.Nested(TaskSchema))


class TrialSchema(BodySchema):
    changes = fields.Dict(
        fields.String(),
        fields.String(),
        required=True,
        validate=validators.Length(1, 50),
        metadata=described_as("Values as they are written in a record, by a field's `key`. An empty one takes it out."),
    )


class TriableFieldSchema(Schema):
    key = fields.String()
    title = fields.String(attribute="full_title")
    recorded = fields.String()


class TriableSchema(Schema):
    triable = fields.List(fields.Nested(TriableFieldSchema), data_key="fields")


class TriedSchema(Schema):
    before = fields.Raw(metadata=ASSET)
    after = fields.Raw(metadata=ASSET)


class ActSchema(BodySchema):
    ask_first = fields.Boolean(
        metadata=described_as(
            "Do nothing, and answer 409 with `would_end`, if it would end anything or issue more than one."
        )
    )


class RejectingSchema(ActSchema):
    state = fields.String(metadata=described_as(_STATE_SENT))
    asset = fields.String(required=True)
    rule = fields.String(required=True)
    reviewed = fields.String(required=True, metadata=described_as("The asset's `inputs`, as you reviewed it."))
    reason = fields.String(required=True)


class AcceptingSchema(RejectingSchema):
    analysis = fields.String(
        metadata=described_as("An outside analysis, by title or reference. It is added to the reason.")
    )
    until = fields.Date(required=True, metadata=described_as("The last day on which it is valid."))


class IssuingSchema(ActSchema):
    state = fields.Dict(fields.String(), fields.String(), metadata=described_as(f"By asset. {_STATE_SENT}"))
    reviewed = fields.Dict(fields.String(), fields.String(), required=True, metadata=described_as("`inputs` by asset."))
    renew = fields.Boolean(
        load_default=False, metadata=described_as("Issue also if a certificate is valid or was revoked.")
    )


class RevokingSchema(ActSchema):
    state = fields.String(metadata=described_as(_STATE_SENT))
    number = fields.String(required=True)
    reason = fields.String(required=True)
