"""How a long job says how far it is."""

from collections.abc import Callable

#: Called with the share of the work that is done, from 0 to 1. An exception that it raises stops the job.
Progress = Callable[[float], None]


def unwatched(done: float) -> None:
    """The progress of a job that nobody watches."""
