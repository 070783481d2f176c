"""Measures the figures in docs/performance.md, each beside its yardstick. All prices are made up.

python tools/benchmark.py [PART ...]
"""

import importlib
import pkgutil
import platform
import sys
from pathlib import Path

import benchmarks
import pandas as pd

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))


def main(wanted):
    names = (module.name for module in pkgutil.iter_modules(benchmarks.__path__))
    modules = {name: importlib.import_module(f"benchmarks.{name}") for name in names}
    parts = {p.__name__: p for module in modules.values() for p in getattr(module, "PARTS", ())}
    if not set(wanted) <= set(parts):
        return f"The parts are: {', '.join(parts)}"
    print(f"Python {platform.python_version()}, pandas {pd.__version__}, {platform.machine()}")
    for name in wanted or parts:
        parts[name]()
    return bool(modules["measuring"].missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
