"""How the driver hands work to the executors."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Iterator
from typing import Any

from .. import _core

ADVICE = (
    "Install the same levkit[spark] in the Python of every executor. Or pack an environment that has it, for example with "
    "venv-pack, and ship that with the setting spark.archives, or with spark.addArtifact(..., archive=True) under Spark Connect."
)


def shipped(work: Callable[..., Iterator[Any]], *arguments: object) -> Callable[[Iterator[Any]], Iterator[Any]]:
    """`work(batches, *arguments)`, in a form that an executor without levkit can still load, and so explain."""
    task, version, advice = pickle.dumps((work, arguments)), _core.VERSION, ADVICE

    # Spark copies an inner function whole. It must name nothing of levkit's outside itself.
    def run(batches: Iterator[Any]) -> Iterator[Any]:
        try:
            import levkit
        except ImportError as error:
            raise ImportError(f"levkit is missing on this executor ({error}). {advice}") from None
        if levkit.__version__ != version:
            raise ImportError(f"this executor has levkit {levkit.__version__}, and the driver {version}. {advice}")
        work, arguments = pickle.loads(task)
        yield from work(batches, *arguments)

    return run
