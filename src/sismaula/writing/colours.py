"""The priorities' colours and shapes. Low is blue: green would read as safe."""

from __future__ import annotations

from sismaula.writing.svg import Shape

PRIORITY_MARKS: dict[str, tuple[str, Shape]] = {
    "urgent": ("#7d1128", "octagon"),
    "high": ("#d2492a", "triangle"),
    "medium": ("#e3a72f", "diamond"),
    "unknown": ("#7c8791", "ring"),
    "low": ("#3f7fae", "square"),
}


def tint(colour: str) -> str:
    """A pale version, to go behind dark text."""
    return "#" + bytes(round(255 - (255 - channel) * 0.28) for channel in bytes.fromhex(colour[1:])).hex()


#: For a workbook's sheet.
PRIORITY_TINTS = {"priority": {code: tint(colour) for code, (colour, _) in PRIORITY_MARKS.items()}}
