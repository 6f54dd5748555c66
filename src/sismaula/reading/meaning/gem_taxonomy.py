"""What a string of the GEM building taxonomy, such as ``MUR+ADO/LWAL+DNO/H:1``, says of a building.

Versions 2 and 3 are read, and the spellings of the SARA and TREQ projects (``CR-LFM-DNO-H1-3``).
"""

from __future__ import annotations

import re

Answers = dict[str, str | float]

_SYSTEMS = {
    **dict.fromkeys(("EU", "ER", "E99", "E"), "earthen"),
    "MUR": "unreinforced_masonry",
    **dict.fromkeys(("CR", "CU", "C99", "C", "SRC"), "rc_frame"),
    "MCF": "confined_masonry",
    "MR": "reinforced_masonry",
    **dict.fromkeys(("S", "ME"), "steel"),
    "W": "timber",
    "MATO": "other",
    **dict.fromkeys(("M99", "M", "MAT99", "UNK"), ""),
}
#: Assumed, from worst to best: the taxonomy grades ductility and design, and dates no code.
_ERAS = {
    "pre_code": {"DNO", "DUL", "CDN"},
    "transitional": {"DUM", "DUC", "CDL", "CDM"},
    "post_benchmark": {"DUH", "CDH"},
}
#: Later entries override earlier ones.
_IRREGULARITIES: dict[str, Answers] = {
    "IRRE": {"plan_irregularity": "no", "vertical_irregularity": "none"},
    "TOR REC IRHO": {"plan_irregularity": "yes"},
    "SET CHV IRVO": {"vertical_irregularity": "moderate"},
    "SOS CRW": {"vertical_irregularity": "severe"},
    "SHC": {"short_columns": "yes"},
    "POP": {"pounding": "yes"},
}
_DIRECTIONS = ("DX", "DY", "D99", "PF", "OF", "HYB")
_STOREYS = re.compile(r"(?<![A-Z0-9])H(?:EX|BET|APP)?[:=]?([0-9]{1,3})(?:[-,_]([0-9]{1,3}))?(?![0-9])")
_YEAR = re.compile(r"(?<![A-Z0-9])Y(?:EX|BET|APP)?[:=]?([0-9]{4})(?:[-,_]([0-9]{4}))?")


def read_taxonomy(text: str) -> Answers:
    """By field; empty for any other text. A range gives its most storeys and its earliest year."""
    text = text.strip().upper()
    listed = [code for code in re.findall(r"[A-Z][A-Z0-9]*", text) if code not in _DIRECTIONS]
    codes = set(listed)
    if not listed or listed[0] not in _SYSTEMS or re.search(r"\w\s+\w", text):
        return {}
    answers: Answers = {}
    if storeys := _STOREYS.search(text):
        answers["storeys"] = max(int(n) for n in storeys.groups() if n)
    if year := _YEAR.search(text):
        answers["year_built"] = min(int(n) for n in year.groups() if n)
    if era := next((era for era, marks in _ERAS.items() if marks & codes), None):
        answers["fema_era"] = era
    for marks, said in _IRREGULARITIES.items():
        if codes.intersection(marks.split()):
            answers |= said
    lateral = any(
        re.fullmatch(r"L(?:WAL|DUAL|F[A-Z]+|PB|N|H|O|99)|W[A-Z]{1,2}|ET[RCO]", code) for code in listed[1:]
    )
    if len(listed[0]) == 1 and not answers and not lateral:  # A lone letter may be anyone's class.
        return {}
    return answers | _structure(listed[0], codes)


def _structure(first: str, codes: set[str]) -> Answers:
    """Of a building with another material in each direction, the weaker."""
    materials = {first} | {code for code in codes if len(code) > 1}
    system = next(system for code, system in _SYSTEMS.items() if code in materials)
    if "WWD" in codes:
        return {"structural_system": "timber", "masonry_kind": "wattle_and_daub"}
    if system == "earthen" or ("ADO" in codes and system in ("unreinforced_masonry", "")):
        return {"structural_system": "earthen", "masonry_kind": "adobe"}
    if system == "rc_frame" and codes & {"LWAL", "LDUAL"} and not codes & {"LFM", "LFINF"}:
        system = "rc_wall"
    answers: Answers = {"structural_system": system} if system else {}
    if system == "unreinforced_masonry":
        mud, cement = codes & {"MOM", "MON"}, codes & {"MOC", "MOCL"}
        if any(code.startswith("ST") for code in codes) and (mud or ("STRUB" in codes and not cement)):
            answers["masonry_kind"] = "stone_in_mud"
        elif any(code.startswith(("CL", "CB")) for code in codes) and not mud:
            answers["masonry_kind"] = "brick_or_block"
    return answers
