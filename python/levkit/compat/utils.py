"""RapidFuzz's `utils`."""

from .._core import default_process

__all__ = ["default_process"]
