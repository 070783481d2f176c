"""Gas price indices and district-heating price clauses, exact and traceable.

The worksheet functions are in `xl_gasindex.udfs`, and the pandas interface is `xl_gasindex.api`.
Neither is imported here: xlwings and pandas take long to load.
"""

from .core.errors import GasIndexError, GasIndexWarning
from .version import __version__

__all__ = ["GasIndexError", "GasIndexWarning", "__version__"]
