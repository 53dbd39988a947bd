"""A digest of the user's code that plays a game, so that a patch shows even where probing play does not reach it.

A definition is a function, a method, a constant, an attribute that __init__ sets, or a parameter of the game. It counts
if its name can be reached from the methods that play, so render() and a bot in the same file do not. Its digest has the
numbers in it, apart from the rest of its syntax tree: comments, layout, messages and files' names are in neither.
The other files that those definitions depend on count by their bytes; gamescape_inputs.py finds them.
"""

from __future__ import annotations

import ast
import copy
import hashlib
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import gamescape_inputs as inputs
from gamescape_inputs import is_users
from gamescape_names import split

PLAYING = {"reset", "step", "observe", "last", "observation_space", "action_space"}
INCIDENTAL = re.compile(
    r"(^|_)(print|render|logger|logging|warn|warnings|sleep|port|timeout|verbose|debug|version|fps|metadata)(_|$)",
    re.IGNORECASE,
)
"""Names that have no bearing on the rules."""
WRITING = re.compile(r"write|save|dump$|to_csv|touch")
MAX_NUMBERS = 256
Function = ast.FunctionDef | ast.AsyncFunctionDef


@dataclass
class _Definition:
    label: str
    names: set[str]
    """It counts once one of these is used, or at once if there is none."""
    owner: str = ""
    """The class that has to be in use too."""
    syntax: list[str] = field(default_factory=list)
    numbers: list[str] = field(default_factory=list)
    uses: set[str] = field(default_factory=set)
    texts: set[str] = field(default_factory=set)
    imports: list[ast.Import | ast.ImportFrom] = field(default_factory=list)
    file: str = ""

    def of(self, nodes: Iterable[ast.AST]) -> _Definition:
        for node in nodes:
            self._add(node)
        return self

    def _add(self, node: ast.AST) -> None:
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            self.imports.append(node)
        if _is_incidental(node):
            return
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            self.texts.add(node.value)
        if (number := _number(node)) is not None:
            self.syntax.append("#")
            self.numbers.append(number)
            return
        name = getattr(node, "id", None) or getattr(node, "attr", "")
        text = repr(node.value) if isinstance(node, ast.Constant) else getattr(node, "arg", None) or name
        self.syntax.append(f"{type(node).__name__} {text}")
        if name and not isinstance(getattr(node, "ctx", None), ast.Store):
            self.uses.add(name)
        hints = (getattr(node, "annotation", None), getattr(node, "returns", None))
        self.of(child for child in ast.iter_child_nodes(node) if child not in hints)
        self.syntax.append(")")


def _number(node: ast.AST) -> str | None:
    negated = isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub)
    inner = node.operand if isinstance(node, ast.UnaryOp) and negated else node
    if not isinstance(inner, ast.Constant) or type(inner.value) not in (int, float):
        return None
    return "-" * negated + repr(inner.value).removesuffix(".0")


def _is_incidental(node: ast.AST) -> bool:
    if isinstance(node, ast.Expr):
        call = node.value.func if isinstance(node.value, ast.Call) else None
        return isinstance(node.value, ast.Constant) or (call is not None and any(map(INCIDENTAL.search, _names(call))))
    if isinstance(node, ast.If):
        return all(_is_incidental(line) for line in [*node.body, *node.orelse])
    return isinstance(node, (ast.Raise, ast.Assert, ast.Import, ast.ImportFrom, ast.Pass))


def _names(node: ast.AST) -> list[str]:
    found = (getattr(part, "id", None) or getattr(part, "attr", None) for part in ast.walk(node))
    return [name for name in found if name and name != "self"]


def _targets(line: ast.AST) -> list[ast.expr]:
    if isinstance(line, ast.Assign):
        return line.targets
    return [line.target] if isinstance(line, (ast.AnnAssign, ast.AugAssign)) else []


def _assignment(line: ast.AST, owner: str) -> _Definition:
    names = [name for target in _targets(line) for name in _names(target)]
    return _Definition(f"{owner}.{', '.join(names)}".removeprefix("."), set(names), owner).of([line])


def _definitions(lines: Iterable[ast.AST], owner: str, makers: set[str]) -> Iterator[_Definition]:
    for line in lines:
        if isinstance(line, ast.ClassDef):
            yield _Definition(line.name, {line.name}).of(line.bases)
            yield from _definitions(line.body, line.name, makers)
        elif isinstance(line, Function):
            yield from _function(line, owner, makers)
        elif _targets(line):
            yield _assignment(line, owner)
        elif isinstance(line, (ast.Import, ast.ImportFrom)):
            for alias in line.names:
                own = copy.copy(line)
                own.names = [alias]
                yield _Definition(
                    "", {alias.asname or alias.name.partition(".")[0]} - {"*"}, uses={alias.name}, imports=[own]
                )
        elif isinstance(line, (ast.With, ast.Try, ast.For, ast.If)) and "__name__" not in _names(
            getattr(line, "test", ast.Pass())
        ):
            yield from _definitions([*line.body, *getattr(line, "orelse", [])], owner, makers)


def _function(function: Function, owner: str, makers: set[str]) -> Iterator[_Definition]:
    label, arguments = f"{owner}.{function.name}".removeprefix("."), function.args
    names = set() if owner and function.name.startswith("__") and function.name != "__repr__" else {function.name}
    if function.name != "__init__" and (owner or function.name not in makers):
        yield _Definition(label, names, owner).of([arguments, *function.body])
        return
    positional = reversed([*arguments.posonlyargs, *arguments.args])
    for argument, default in [
        *zip(positional, reversed(arguments.defaults), strict=False),
        *zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True),
    ]:
        if default is not None:
            place = "the parameter " if (owner or function.name) in makers else f"{owner}'s default "
            yield _Definition(place + argument.arg, {argument.arg}, owner).of([default])
    attributes = [line for line in function.body if any(isinstance(own, ast.Attribute) for own in _targets(line))]
    yield from (_assignment(line, owner) for line in attributes)
    yield _Definition(label, names, owner).of(line for line in function.body if line not in attributes)


def source_file(specification: str) -> str | None:
    """The file of the module that a specification names, once it is imported, unless it is an installed one."""
    source = split(specification)[0]
    file = source if source.endswith(".py") else getattr(sys.modules.get(source), "__file__", None)
    return str(Path(file).resolve()) if file and (file == source or is_users(file)) else None


def _files() -> list[str]:
    files = {vars(module).get("__file__") for module in list(sys.modules.values()) if hasattr(module, "__dict__")}
    return sorted(file for file in files if isinstance(file, str) and is_users(file) and Path(file).is_file())


def stamp() -> str:
    """Differs between two workers if one of the user's files was saved between their starts."""
    return _hash([str(file.stat().st_mtime_ns) for file in [*map(Path, _files()), *inputs.read()]])


def _reached(definitions: list[_Definition], roots: set[str]) -> list[_Definition]:
    used, reached = set(roots), list[_Definition]()
    while True:
        waiting = []
        for own in definitions:
            if (not own.names or own.names & used) and (not own.owner or own.owner in used):
                reached.append(own)
                used |= {name for name in own.uses if not INCIDENTAL.search(name)}
            else:
                waiting.append(own)
        if len(waiting) == len(definitions):
            return reached
        definitions = waiting


def _hash(words: list[str]) -> str:
    return hashlib.sha256("\n".join(words).encode()).hexdigest()[:12]


def _playing(makers: set[str], parameters: Mapping[str, object]) -> list[_Definition]:
    definitions: list[_Definition] = []
    for file in _files():
        try:
            found = list(_definitions(ast.parse(Path(file).read_bytes()).body, "", makers))
        except (OSError, SyntaxError, ValueError, RecursionError):
            continue
        definitions += [replace(own, file=file) for own in found]
    given = [
        _Definition(f"the parameter {name}", set()).of([ast.parse(repr(value), mode="eval").body])
        for name, value in parameters.items()
        if not INCIDENTAL.search(name)
    ]
    replaced = {own.label for own in given}
    return _reached([own for own in definitions if own.label not in replaced] + given, PLAYING | makers)


def _inputs(reached: list[_Definition], kinds: Iterable[type]) -> list[Path]:
    """Where the code writes files, one that it only names may be its log."""
    folders = {Path(own.file).parent for own in reached}
    writes = any(WRITING.match(name) for own in reached for name in own.uses)
    named = [] if writes else inputs.named({text for own in reached for text in own.texts}, folders)
    imports = [(line, own.file) for own in reached for line in own.imports]
    # This comes before read(), which then knows the packages whose data counts.
    imported = inputs.imported(imports, [kind.__module__ for kind in kinds])
    return sorted({*imported, *inputs.read(), *named})


def files_of(names: set[str], parameters: Mapping[str, object]) -> list[str]:
    """All the user's modules, and the other files on which the definitions of these names depend."""
    return sorted({*_files(), *map(str, _inputs(_playing(names, parameters), ()))})


def digest(names: Iterable[str], kinds: Sequence[type], parameters: Mapping[str, object]) -> dict[str, dict[str, str]]:
    """By label, as CodeDigest.java reads it, from the names of the game's factory and methods, and from its classes."""
    reached = _playing({*names, *(kind.__name__ for kind in kinds)}, parameters)
    by_label: dict[str, set[tuple[str, str]]] = {}
    for own in reached:
        if own.syntax:
            numbers = " ".join(own.numbers) if len(own.numbers) <= MAX_NUMBERS else "#" + _hash(own.numbers)
            by_label.setdefault(own.label, set()).add((_hash(own.syntax), numbers))
    # With no syntax, a file counts only where both digests have it.
    files = {label: {"syntax": "", "numbers": own} for label, own in inputs.versions(_inputs(reached, kinds)).items()}
    return files | {
        label: {
            "syntax": _hash([syntax for syntax, _ in sorted(same)]),
            "numbers": " ".join(numbers for _, numbers in sorted(same)).strip(),
        }
        for label, same in sorted(by_label.items())
    }
