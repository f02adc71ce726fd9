"""Exact fuzzy joins and column functions for Spark. It needs the extra `levkit[spark]`, on the executors too."""

from importlib.util import find_spec

if find_spec("pyspark") is None or find_spec("pyarrow") is None:
    raise ModuleNotFoundError("levkit.spark needs PySpark and PyArrow: pip install 'levkit[spark]'", name="pyspark")

from ._functions import distance, similarity
from ._join import join

__all__ = ["distance", "join", "similarity"]
