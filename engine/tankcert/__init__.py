"""Compliance engine for tank overpressure protection. The names in `__all__` are the public API; nothing else is."""

from tankcert.advice.deciding_figures import DecidingFigures
from tankcert.advice.remedies import Advice, Remedy
from tankcert.advice.what_if import WhatIf
from tankcert.api.actions import assign, list_actions
from tankcert.api.assets import (
    Conversion,
    Explanation,
    RuleReport,
    advise,
    check,
    check_records,
    convert,
    explain,
    limits,
    run_rule_cases,
    template,
    what_if,
)
from tankcert.api.certification import certify, get_certificate, list_certificates, public_keys, revoke, verify
from tankcert.api.decisions import decide, list_decisions, withdraw_decision
from tankcert.api.due import list_due
from tankcert.api.endorsements import endorse, list_endorsements, record_renewal_survey, reinstate, suspend
from tankcert.api.importing import Imported, import_list
from tankcert.api.previewing import preview
from tankcert.api.register import back_up_register, check_register, confirm_date, restore_register
from tankcert.api.scans import diff, history, list_runs, scan
from tankcert.api.surveying import survey, write_survey
from tankcert.api.triage import triage
from tankcert.certificates.actions import Assigned
from tankcert.certificates.outcomes import Certification, Check, Verification
from tankcert.common.errors import TankcertError
from tankcert.common.loading_list import LoadingList, LoadingNote, LoadingRow
from tankcert.common.results import Answer, Assessment, Case, Finding, NotAssessed, Status, Verdict
from tankcert.common.steps import Passage, Step, Table
from tankcert.common.triage import Estimate, Outlook, Triage, TriageRow
from tankcert.common.version import __version__
from tankcert.documents.survey.files import SurveyFiles
from tankcert.methods.levers import Loss
from tankcert.register.actions import Action
from tankcert.register.certificates import Certificate
from tankcert.register.decisions import Decision
from tankcert.register.endorsements import Endorsement
from tankcert.register.runs import Run
from tankcert.scans.due_dates import DueItem
from tankcert.scans.due_lists import DueList
from tankcert.scans.effects import AssetEffect, Effects
from tankcert.scans.results import Change, HistoryEntry, Scan

# Earlier releases gave these two other names, which keep working.
Survey = DecidingFigures
import_register = import_list

__all__ = [
    "Action",
    "Advice",
    "Answer",
    "Assessment",
    "AssetEffect",
    "Assigned",
    "Case",
    "Certificate",
    "Certification",
    "Change",
    "Check",
    "Conversion",
    "DecidingFigures",
    "Decision",
    "DueItem",
    "DueList",
    "Effects",
    "Endorsement",
    "Estimate",
    "Explanation",
    "Finding",
    "HistoryEntry",
    "Imported",
    "LoadingList",
    "LoadingNote",
    "LoadingRow",
    "Loss",
    "NotAssessed",
    "Outlook",
    "Passage",
    "Remedy",
    "RuleReport",
    "Run",
    "Scan",
    "Status",
    "Step",
    "Survey",
    "SurveyFiles",
    "Table",
    "TankcertError",
    "Triage",
    "TriageRow",
    "Verdict",
    "Verification",
    "WhatIf",
    "__version__",
    "advise",
    "assign",
    "back_up_register",
    "certify",
    "check",
    "check_records",
    "check_register",
    "confirm_date",
    "convert",
    "decide",
    "diff",
    "endorse",
    "explain",
    "get_certificate",
    "history",
    "import_list",
    "import_register",
    "limits",
    "list_actions",
    "list_certificates",
    "list_decisions",
    "list_due",
    "list_endorsements",
    "list_runs",
    "preview",
    "public_keys",
    "record_renewal_survey",
    "reinstate",
    "restore_register",
    "revoke",
    "run_rule_cases",
    "scan",
    "survey",
    "suspend",
    "template",
    "triage",
    "verify",
    "what_if",
    "withdraw_decision",
    "write_survey",
]
