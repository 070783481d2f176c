"""mutmut's mutants, also of the properties, cached functions and constants that it skips."""

import ast
import hashlib
import pickle
from pathlib import Path
from typing import NamedTuple

WORDING = {"Text", "refusal", "table_refusal", "formula", "joined", "warn", "TypeVar"}
STEPS = {"note", "Step"}  # only their second argument is a figure


class Mutant(NamedTuple):
    path: str
    line: int
    last_line: int
    owner: str  # the function, Class.method or constant
    first_line: int  # of the owner, with its decorators
    code: str  # of the mutated owner
    change: str

    @property
    def key(self):
        return hashlib.sha1(f"{self.path} {self.owner} {self.code}".encode()).hexdigest()[:10]


def owners(source):
    """The name, first line and last line of each function, method and constant."""
    for node in ast.parse(source).body:
        prefix = f"{node.name}." if isinstance(node, ast.ClassDef) else ""
        for part in node.body if prefix else [node]:
            if isinstance(part, ast.FunctionDef):
                first = min(n.lineno for n in (part, *part.decorator_list))
                yield prefix + part.name, first, part.end_lineno
            elif not prefix and isinstance(part, ast.Assign | ast.AnnAssign):
                target = part.targets[0] if isinstance(part, ast.Assign) else part.target
                yield f"{ast.unparse(target)} =", part.lineno, part.end_lineno


def spliced(path, lines, spans, start, end, new):
    """The mutant with `new` between two places, each a line and a column."""
    for owner, first, last in spans:
        if first <= start[0] and end[0] <= last:
            head = "".join(lines[first - 1 : start[0] - 1]) + lines[start[0] - 1][: start[1]]
            tail = lines[end[0] - 1][end[1] :] + "".join(lines[end[0] : last])
            whole = "".join(lines[first - 1 : last])
            change = _change(whole, head + new + tail)
            return Mutant(path, start[0], end[0], owner, first, head + new + tail, change)
    return None


def _change(old, new):
    old, new = old.splitlines(), new.splitlines()
    gone = " ".join(line.strip() for line in old if line not in new)
    come = " ".join(line.strip() for line in new if line not in old)
    return f"{gone}  ->  {come}"


def mutants_of(path, folder):
    source = Path(path).read_text("utf-8")
    digest = hashlib.sha1((path + source + Path(__file__).read_text("utf-8")).encode())
    kept = folder / f"{digest.hexdigest()}.pickle"
    if not kept.exists():
        kept.write_bytes(pickle.dumps(list(_generate(path, source))))
    return pickle.loads(kept.read_bytes())


def _generate(path, source):
    import libcst as cst
    from libcst.metadata import MetadataWrapper, PositionProvider
    from mutmut.configuration import config
    from mutmut.mutation.mutators import mutation_operators

    operators = [(t, op) for t, kind, op in mutation_operators if config().should_mutate_type(kind)]
    wrapper = MetadataWrapper(cst.parse_module(source), unsafe_skip_copy=True)
    places = wrapper.resolve(PositionProvider)
    lines, spans = source.splitlines(keepends=True), list(owners(source))

    def nodes(node):
        if isinstance(node, cst.Annotation | cst.Decorator | cst.Raise | cst.ImportFrom):
            return
        if isinstance(node, cst.Call):
            name = getattr(node.func, "attr", node.func)
            name = name.value if isinstance(name, cst.Name) else ""
            if name in WORDING or name in ("len", "isinstance"):
                return
            if name in STEPS:
                for figure in node.args[1:2]:
                    yield from () if figure.keyword else nodes(figure)
                return
        yield node
        for child in node.children:
            if not isinstance(child, cst.BaseParenthesizableWhitespace):
                yield from nodes(child)

    for node in nodes(wrapper.module):
        for changed in (m for t, op in operators if isinstance(node, t) for m in op(node)):
            start, end = places[node].start, places[node].end
            new = wrapper.module.code_for_node(changed).strip()
            if isinstance(node, cst.Match):
                new = new.replace("\n", "\n" + " " * start.column)
            elif isinstance(node, cst.BaseExpression) and "\n" in new:
                new = f"({new})"
            at = (start.line, start.column), (end.line, end.column)
            mutant = spliced(path, lines, spans, *at, new)
            # A constant that is None fails at once, wherever it is used.
            if mutant and not (mutant.owner.endswith("=") and new.endswith("= None")):
                yield mutant
