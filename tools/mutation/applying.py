"""Puts a mutant into the running program, and takes it out again."""

import __future__

import ast
import gc
import importlib
import sys
from contextlib import contextmanager
from functools import _lru_cache_wrapper, cache
from pathlib import Path
from types import FunctionType

from xl_gasindex.tables.cache import forget_tables


def module_of(path):
    return importlib.import_module(path.removesuffix(".py").replace("/", "."))


@cache
def _live():
    ours = [
        found
        for found in gc.get_objects()
        if type(found) in (FunctionType, _lru_cache_wrapper)
        and (found.__module__ or "").startswith("xl_gasindex")
    ]
    functions = {
        (f.__code__.co_filename, f.__code__.co_firstlineno, f.__code__.co_name): f
        for f in ours
        if type(f) is FunctionType
    }
    return functions, [found for found in ours if type(found) is _lru_cache_wrapper]


def forget():
    """A kept result would hide a mutant, or outlast it."""
    forget_tables()
    for cached in _live()[1]:
        if ".tables." not in cached.__module__ or "units" in cached.__module__:
            cached.cache_clear()


def _run(tree, module, names):
    exec(compile(tree, module.__file__, "exec", __future__.annotations.compiler_flag), *names)


@contextmanager
def _function(mutant, module):
    holder, _, name = mutant.owner.rpartition(".")
    tree = ast.parse(f"class {holder}:\n{mutant.code}" if holder else mutant.code)
    (tree.body[0].body if holder else tree.body)[0].decorator_list = []
    made = {}
    _run(tree, module, (vars(module), made))
    new = vars(made[holder])[name] if holder else made[name]
    live = _live()[0][module.__file__, mutant.first_line, name]
    parts = {part: getattr(live, part) for part in ("__code__", "__defaults__", "__kwdefaults__")}
    for part in parts:
        setattr(live, part, getattr(new, part))
    try:
        yield
    finally:
        for part, original in parts.items():
            setattr(live, part, original)


def _names(tree, context):
    return {n.id for n in ast.walk(tree) if isinstance(n, ast.Name) and type(n.ctx) is context}


def with_dependents(mutant):
    """The mutated constant and those that its module derives from it, and their names."""
    tree = ast.parse(mutant.code)
    names = _names(ast.parse(f"{mutant.owner} 0"), ast.Store)
    for node in ast.parse(Path(mutant.path).read_text("utf-8")).body:
        is_later = isinstance(node, ast.Assign | ast.AnnAssign) and node.lineno > mutant.first_line
        if is_later and names & _names(node, ast.Load):
            tree.body.append(node)
            names |= _names(node.targets[0] if type(node) is ast.Assign else node.target, ast.Store)
    return tree, names


@contextmanager
def _constant(mutant, module):
    tree, names = with_dependents(mutant)
    old = {name: vars(module)[name] for name in names}
    ours = [vars(m) for name, m in sys.modules.items() if name.startswith("xl_gasindex")]
    users = [(m, name) for m in ours for name in names if name in m and m[name] is old[name]]
    try:
        _run(tree, module, (vars(module),))
        for user, name in users:
            user[name] = vars(module)[name]
        yield
    finally:
        for user, name in users:
            user[name] = old[name]


def applied(mutant):
    return (_constant if mutant.owner.endswith("=") else _function)(mutant, module_of(mutant.path))
