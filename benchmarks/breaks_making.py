"""Small deliberate faults. Each replaces one expression in one function with a wrong one."""

import ast
import copy
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

OPPOSITES: dict[type, type] = {
    ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In,
    ast.Is: ast.IsNot, ast.IsNot: ast.Is, ast.Lt: ast.LtE, ast.LtE: ast.Lt,
    ast.Gt: ast.GtE, ast.GtE: ast.Gt, ast.Add: ast.Sub, ast.Sub: ast.Add,
}  # fmt: skip
OTHER_FUNCTION = {"any": "all", "all": "any", "min": "max", "max": "min"}
PROBE = "_reached"
RELEASED_NAMES = {"read_back": "prove"}


@dataclass(frozen=True)
class Break:
    """It names no file or line, so it is the same break in every version that has its code."""

    function: str
    right: str
    wrong: str
    occurrence: int = 0

    def __str__(self) -> str:
        return f"{self.function}: `{self.right}` -> `{self.wrong}`"


class Module:
    def __init__(self, path: Path) -> None:
        self.path, self.tree = path, ast.parse(path.read_text())
        self.places: dict[tuple[str, str], list[ast.expr]] = defaultdict(list)
        self.breaks: list[Break] = []
        seen: Counter[tuple[str, str]] = Counter()
        for function in _functions(self.tree):
            for node, parent in _expressions(function):
                place = (RELEASED_NAMES.get(function.name, function.name), ast.unparse(node))
                self.places[place].append(node)
                self.breaks += [Break(*place, w, seen[place]) for w in _wrong_forms(node, parent)]
                seen[place] += 1

    def has(self, fault: Break) -> bool:
        return len(self.places.get((fault.function, fault.right), ())) > fault.occurrence

    def broken(self, fault: Break) -> str:
        return self._with({self._node(fault): lambda _: fault.wrong})

    def probed(self, faults: dict[int, Break]) -> str:
        """The right code, which also tells the runner each time it comes to one of these."""
        numbers = defaultdict(list)
        for number, fault in faults.items():
            numbers[self._node(fault)].append(number)
        return self._with(
            {node: lambda code, n=n: f"{PROBE}({n}, ({code}))" for node, n in numbers.items()}
        )

    def _node(self, fault: Break) -> ast.expr:
        return self.places[fault.function, fault.right][fault.occurrence]

    def _with(self, changes: dict[ast.expr, Callable[..., str]]) -> str:
        tree = copy.deepcopy(self.tree)
        originals = dict(zip(ast.walk(tree), ast.walk(self.tree), strict=True))

        class Changer(ast.NodeTransformer):
            def visit(self, node: ast.AST) -> ast.AST:
                change = changes.get(originals[node])
                node = self.generic_visit(node)
                return ast.parse(f"({change(ast.unparse(node))})").body[0].value if change else node

        return ast.unparse(Changer().visit(tree))


def _functions(tree: ast.Module) -> Iterator[ast.FunctionDef]:
    for node in tree.body:
        members = node.body if isinstance(node, ast.ClassDef) else [node]
        yield from (each for each in members if isinstance(each, ast.FunctionDef))


def _expressions(node: ast.AST) -> Iterator[tuple[ast.expr, ast.AST]]:
    """Each with its parent. Signatures and the wording of messages are left alone."""
    children = node.body if isinstance(node, ast.FunctionDef) else ast.iter_child_nodes(node)
    for child in children:
        if isinstance(child, ast.JoinedStr) or child is getattr(node, "annotation", None):
            continue
        if isinstance(child, ast.expr):
            yield child, node
        yield from _expressions(child)


def _wrong_forms(node: ast.expr, parent: ast.AST) -> Iterator[str]:
    if isinstance(parent, ast.If) and node is parent.test:
        yield f"({ast.unparse(node)}) and False"  # it may assign a name, so it still runs
    if isinstance(parent, ast.Expr) and isinstance(node, ast.Call):
        yield "None"
    match node:
        case ast.Constant(value=bool(value)):
            yield str(not value)
        case ast.UnaryOp(op=ast.Not()):
            yield ast.unparse(node.operand)
        case ast.BoolOp():
            yield from _each_left_out(node, "values")
        case ast.Compare(ops=[first, *rest]) if type(first) in OPPOSITES:
            yield _changed(node, ops=[OPPOSITES[type(first)](), *rest])
        case ast.BinOp() if type(node.op) in OPPOSITES:
            yield _changed(node, op=OPPOSITES[type(node.op)]())
        case ast.Call(func=ast.Name(id=name)) if name in OTHER_FUNCTION:
            yield _changed(node, func=ast.Name(OTHER_FUNCTION[name]))
        case ast.Call(func=ast.Attribute(attr="filter") | ast.Name(id="Q")):
            yield from _each_left_out(node, "keywords")


def _each_left_out(node: ast.expr, field: str) -> Iterator[str]:
    parts = getattr(node, field)
    for part in parts:
        yield _changed(node, **{field: [other for other in parts if other is not part]})


def _changed(node: ast.expr, **fields: object) -> str:
    changed = copy.copy(node)
    vars(changed).update(fields)
    return ast.unparse(changed)
