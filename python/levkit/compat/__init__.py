"""RapidFuzz's names, arguments, scales and order of ties, so that a program can switch by changing its import.

>>> from levkit.compat import process, utils
>>> process.extractOne("NEW york", ["Newark", "New York"], processor=utils.default_process)
('New York', 100.0, 1)

The manual's page on migration lists each difference.
"""

from . import distance, fuzz, process, utils

__all__ = ["distance", "fuzz", "process", "utils"]
