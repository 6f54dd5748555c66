"""The way into a detailed evaluation: of models, or of curves from another program."""

from sismaula.pushover.job.models import Pushover, run_pushover, write

__all__ = ["Pushover", "run_pushover", "write"]
