"""Reads what free text says of a rupture disk. The words are in words.yaml and in languages/."""

import re
from collections.abc import Sequence
from functools import cache
from textwrap import wrap

from tankcert.common.units import UNKNOWN
from tankcert.records.importing.text import CJK
from tankcert.records.importing.vocabulary import spelled_words, words

DISK_STATE = ("relief_line", "rupture_disk", "state")
MISSING, BLOCKED = "missing", "blocked"
_MAY_NAME_A_DISK = re.compile(rf"(?i)dis[ckq]|\b[br][/.]?d\b|scheibe|plaat|schijf|[{CJK}]")
_END_OF_CLAUSE = re.compile(r"[.,!](?:\s|$)|[;()\n，。；、！（）]|\s[-–—]\s|\bbut\b")
_FIGURE = r"[a-z]{0,3}\d+[a-z]{0,4}"
"""A word such as 2019, dn25 or 25mm."""


def state_in_remark(text: str) -> str | None:
    """Return the state that free text gives the disk, as in "burst disc plugged since 2019"."""
    if not _MAY_NAME_A_DISK.search(text):  # nearly every cell, and much faster than spelling its words
        return None
    clauses = clauses_of(text)
    if not any(map(_names_the_disk, clauses)):
        return None
    is_in_doubt = any(mentions_trouble(clause) for clause in clauses if not _is_about_another_part(clause))
    return clear_state(clauses, is_own_column=False) or (UNKNOWN if is_in_doubt else None)


def reports_disk_fault(remark: str) -> bool:
    """Return whether remarks say that the disk is blocked or gone, and not that it was then repaired.

    This needs stronger evidence than `state_in_remark` does for "unknown". A word of trouble near the disk's
    name is not enough, since "disk size not measured" is a usual remark on a sound tank.
    """
    if not _MAY_NAME_A_DISK.search(remark):
        return False
    remark = re.sub(r"\b[A-Z][a-z]+ Rd\b", "road", remark)  # a street, and not the short form of rupture disk
    is_faulty = is_about_the_disk = False
    for written in clauses_of(remark):
        clause = _without_false_leads(written)
        faults = list(re.finditer(rf"\b{_fault_pattern()}\b", clause))
        if _names_the_disk(clause):
            is_about_the_disk = True
        elif _is_about_another_part(written):
            is_about_the_disk = False
        elif faults and not re.fullmatch(_lead_in(), clause[: faults[0].start()]):
            continue  # "vent capped" has a subject of its own, and "found plugged" has none
        if is_about_the_disk and faults:
            is_faulty = not _reports_repair(clause[faults[-1].end() :].strip())
        elif is_about_the_disk and _reports_repair(clause):
            is_faulty = False
    return is_faulty or state_in_remark(remark) in (MISSING, BLOCKED)


def says_more_about_the_disk(remark: str, earlier: str = "") -> bool:
    """Return whether remarks have a clause about the disk that the earlier remarks did not have."""
    if not _MAY_NAME_A_DISK.search(remark):
        return False
    return any(map(_names_the_disk, set(clauses_of(remark)) - set(clauses_of(earlier))))


def _fault_pattern() -> str:
    """Return a pattern for the words that name a fault of the disk."""
    lists = "|".join(map(_any_of, ("disk_blocked", "disk_missing", "disk_faults")))
    return rf"(?:{lists}|no disk(?! (?:\d|{_any_of('not_the_disk')}|leak|issue|defect|problem|change)))"


def _lead_in() -> str:
    """Return a pattern for the words that may open a clause which goes on about the disk."""
    return rf"(?:(?:{_any_of('disk_fillers')}|{_any_of('disk_lead_ins')}|{_FIGURE}) )*"


def _without_false_leads(clause: str) -> str:
    """Return a clause without the faults that it denies or forbids, and without those of other parts."""
    fault = _fault_pattern()
    denied = rf"\b(?:not|never|no longer|neither|nor|nicht|non|t)(?: be| been| to be)? {fault}(?: or {fault})*\b"
    of_another_part = rf"(?<!disk and )\b{_any_of('apart_from_the_disk')}(?: is| was)? {_fault_pattern()}\b"
    return " ".join(re.sub(rf"{denied}|{of_another_part}|\b{_any_of('like_a_disk_fault')}\b", "", clause).split())


def _reports_repair(clause: str) -> bool:
    """Return whether a clause reports a repair, as "new one fitted" does. "Ok" and "new disk on order" do not."""
    repair = rf"(?!ok\b|new\b){_any_of('disk_mended')}|new (?:one|disk) (?:was |is )?(?:fitted|installed)"
    return bool(re.search(rf"(?:^|\band ){_lead_in()}(?:{repair})\b", clause)) and _may_report_repair(clause)


def clauses_of(text: str) -> list[str]:
    """Return the parts of a text between its punctuation marks, in the spelling of words.yaml."""
    text = re.sub(r"(?i)\b([br])[/.]d\b", r"\1d", text)
    # A long part is cut up, because `spelled_words` reads only the start of a text.
    parts = (piece for part in _END_OF_CLAUSE.split(text) for piece in wrap(part, 250))
    return [clause for part in parts if (clause := " ".join(spelled_words(part)))]


def clear_state(clauses: Sequence[str], *, is_own_column: bool, none_is_missing: bool = True) -> str | None:
    """Return the state that a clause gives the disk, if the clause says nothing else and no later one takes it back."""
    for i, clause in enumerate(clauses):
        if not (is_own_column or _names_the_disk(clause) or (i > 0 and clauses[i - 1] == "disk")):
            continue
        if _says_only(_any_of("disk_blocked"), clause):
            state = BLOCKED
        elif _says_only(rf"{_any_of('disk_missing')}|no disk(?! \d)", clause) or (
            none_is_missing and _says_only(_any_of("no_disk"), clause)
        ):
            state = MISSING
        else:
            continue
        if not any(map(_may_report_repair, clauses[i + 1 :])):
            return state
    return None


def _may_report_repair(clause: str) -> bool:
    """Return whether a clause may report a repair of the disk. "To be replaced" and "gauge replaced" do not."""
    return _has("disk_mended", clause) and not _has("still_to_do", clause) and not _is_about_another_part(clause)


def is_understood_as_harmless(clause: str) -> bool:
    """Return whether every word is understood, as in "1 in", "not plugged" and "removed and replaced"."""
    fault, mended = f"(?:{_any_of('disk_blocked')}|{_any_of('disk_missing')})", _any_of("disk_mended")
    lists = "|".join(map(_any_of, ("disk_sound", "disk_mended", "disk_fillers", "yes")))
    known = rf"\b(?:(?:not|nicht|non) {fault}|{fault} and {mended}|{lists}|{_FIGURE})\b"
    return not re.sub(known, "", clause).strip()


def mentions_trouble(clause: str) -> bool:
    """Return whether a clause that is not known to be harmless has a word for a problem. "No 5" is only a number."""
    has_stem = re.search(rf"\b(?:{_any_of('trouble_stems')}|no\b(?! \d))", clause)
    has_word = any(_has(name, clause) for name in ("disk_blocked", "disk_missing", "no_disk", "trouble_words"))
    return bool(has_stem or has_word) and not is_understood_as_harmless(clause)


def _names_the_disk(clause: str) -> bool:
    """Return whether a clause is about the disk itself. "Disk tag missing" and "spare disk missing" are not."""
    other = _any_of("not_the_disk")
    return "disk" in re.sub(rf"\b(?!old ){other} disk\b|\bdisk {other}\b", "", clause).split()


def _is_about_another_part(clause: str) -> bool:
    return not _names_the_disk(clause) and (_has("apart_from_the_disk", clause) or "disk" in clause.split())


def _says_only(statement: str, clause: str) -> bool:
    """Return whether the clause is this statement, with nothing around it but figures and words that add nothing."""
    filler = f"(?:(?:{_any_of('disk_fillers')}|{_FIGURE}) )*"
    return bool(re.fullmatch(f"{filler}(?:{statement}) {filler}", f"{clause} "))


def _has(name: str, clause: str) -> bool:
    return bool(re.search(rf"\b{_any_of(name)}\b", clause))


@cache
def _any_of(name: str) -> str:
    """Return a pattern for any entry of a list in words.yaml, the longest first."""
    spelled = {" ".join(spelled_words(entry)) for entry in words(name)} - {""}
    return f"(?:{'|'.join(sorted(spelled, key=lambda entry: (-len(entry), entry)))})"
