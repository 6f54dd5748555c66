"""A revision: one finished state of a record, as a phone sends it and as it is stored.

Only its shape is checked here. Answers that today's form does not ask or accept are stored all the same, so
that a phone with an older form can always send what it holds.
"""

from __future__ import annotations

from datetime import UTC, datetime
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, StrictBool

from sismaula.web.limits import MEDIA_BYTES, ROWS, TEXT_LENGTH

ID_PATTERN = r"^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$"
Id = Annotated[str, Field(pattern=ID_PATTERN, description="A UUID in lower case.")]
MediaType = Literal[
    "image/jpeg", "image/png", "audio/webm", "audio/ogg", "audio/mp4", "audio/mpeg", "audio/wav"
]

_Name = Annotated[str, Field(max_length=64)]
_Value = (
    Annotated[str, Field(max_length=TEXT_LENGTH)]
    | StrictBool
    | Annotated[float, Field(allow_inf_nan=False)]
    | Annotated[list[Id], Field(max_length=ROWS)]
    | None
)
_InnerRows = Annotated[list[dict[_Name, _Value]], Field(max_length=ROWS)]
_Rows = Annotated[list[dict[_Name, _Value | _InnerRows]], Field(max_length=ROWS)]


class MediaFile(BaseModel):
    model_config = ConfigDict(frozen=True)

    type: MediaType
    size: int = Field(gt=0, le=MEDIA_BYTES)
    crc32: str = Field(pattern=r"^[0-9a-f]{8}$")


class Revision(BaseModel):
    format: Literal[1]
    form: Literal["survey", "inspection"]
    replaces: list[Id] = Field(default=[], description="Every earlier revision that its author knew of.")
    unfinished: bool = Field(default=False, description="It was still a draft when it was exported.")
    answers: dict[_Name, _Value | _Rows] = Field(
        description="By question name. A repeat is a list of such objects; an attachment, of media ids."
    )
    media: dict[Id, MediaFile] = {}


def seconds_ahead(clock: str | None) -> float | None:
    """How far a sender's clock is ahead of ours. A time that cannot be read must not cost a survey."""
    try:
        return round((datetime.fromisoformat(clock or "") - datetime.now(UTC)).total_seconds())
    except (ValueError, TypeError, OverflowError):
        return None
