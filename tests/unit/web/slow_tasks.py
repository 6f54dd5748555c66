"""Tasks for a job's process, which must be able to import them."""

import os
import time


def linger(folder, progress):
    progress(0.5)
    time.sleep(600)


def die(folder, progress):
    os._exit(9)
