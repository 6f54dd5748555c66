"""Limits on size and rate."""

from __future__ import annotations

import threading
from dataclasses import dataclass
from time import monotonic

from sismaula.web.refusals import Refusal

MB = 1024 * 1024
MEDIA_BYTES = 8 * MB
MEDIA_PIXELS = 25_000_000
TEXT_LENGTH = 4000
ROWS = 100
_MOST_BUCKETS = 10_000


@dataclass(frozen=True)
class Rate:
    per_second: float
    burst: int


@dataclass(frozen=True)
class Limits:
    """What the server accepts.

    Attributes:
        upload_bytes: a table. Peru's register is a DBF file of some hundreds of megabytes.
        overlay_bytes: a ShakeMap, or boundaries.
        member_bytes: all the media of one surveyor.
        reserve_bytes: free disk that media may not take, so that answers can still be stored.
        stranger_rate: joining, and requests with no valid sign-in, by address.
        costly_rate: a coordinator's requests that read a file, make a document or start a job.
        jobs: unfinished at once. `previews` are dropped files that await review.
    """

    request_bytes: int = MB
    upload_bytes: int = 500 * MB
    overlay_bytes: int = 100 * MB
    import_bytes: int = 1024 * MB
    backup_bytes: int = 50 * 1024 * MB
    member_bytes: int = 5 * 1024 * MB
    reserve_bytes: int = 50 * MB
    member_rate: Rate = Rate(30, 600)
    stranger_rate: Rate = Rate(1, 100)
    costly_rate: Rate = Rate(1, 60)
    jobs: int = 8
    previews: int = 4


class Throttle:
    """A token bucket for each key."""

    def __init__(self, rate: Rate) -> None:
        self._rate = rate
        self._buckets: dict[str, tuple[float, float]] = {}
        self._lock = threading.Lock()

    def take(self, key: str) -> None:
        with self._lock:
            moment = monotonic()
            tokens, then = self._buckets.pop(key, (self._rate.burst, moment))
            tokens = min(self._rate.burst, tokens + (moment - then) * self._rate.per_second)
            self._buckets[key] = (tokens - 1 if tokens >= 1 else tokens, moment)
            if len(self._buckets) > _MOST_BUCKETS:
                del self._buckets[next(iter(self._buckets))]  # The one unused for longest.
        if tokens < 1:
            raise Refusal("too_fast")
