"""The files besides the user's loaded modules on which a game or a bot depends: data, late imports, and packages."""

from __future__ import annotations

import ast
import builtins
import contextlib
import hashlib
import importlib.machinery
import io
import os
import re
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

GENERAL = {
    *("numpy", "scipy", "pandas", "numba", "networkx", "sklearn", "joblib", "onnxruntime", "absl"),
    *("jax", "jaxlib", "flax", "chex", "haiku", "torch", "tensorflow", "keras"),
    *("gym", "gymnasium", "supersuit", "shimmy", "ray", "stable_baselines3", "sb3_contrib", "gamescape"),
    "farama_notifications",
    *("pygame", "pyglet", "PIL", "cv2", "matplotlib", "svgwrite", "IPython", "tqdm", "rich", "termcolor", "colorama"),
    *("yaml", "attr", "attrs", "pydantic", "cloudpickle", "packaging", "typing_extensions", "six", "setuptools"),
}
"""Libraries that hold no rules, so that a new version of one is no new game."""
GENERAL_PARTS = re.compile(r"pettingzoo(\.(utils|env_registry)\b|$)|pgx(\.(core|experimental|_src(?!\.games))|$)")
IMPORT = re.compile(rb"^\s*(?:from|import) +(\w+)", re.MULTILINE)
SYSTEM = ("/proc", "/sys", "/dev", "/etc", "/usr/share", "/usr/lib", "/run", "/var/cache")
CODE = (".py", ".pyc")

_opened: dict[Path, bool] = {}
"""Whether each file that was opened has only been read."""
_packages: set[str] = set()
"""The installed packages that hold rules."""


def _installed(path: Path) -> tuple[str, ...]:
    """The path within the folder of installed packages; empty if it lies in none."""
    places = [place for place, part in enumerate(path.parts) if part in ("site-packages", "dist-packages")]
    return path.parts[places[-1] + 1 :] if places else ()


def is_users(file: str) -> bool:
    """Whether a module's file is neither Python's own nor that of an installed package."""
    path = Path(file)
    return path.suffix == ".py" and not _installed(path) and not path.is_relative_to(sysconfig.get_path("stdlib"))


@contextlib.contextmanager
def watched() -> Iterator[None]:
    """Notes the files that are opened meanwhile. An audit hook could not be removed, and would slow every step."""
    original = builtins.open

    def noting(file: Any, mode: str = "r", *others: Any, **keywords: Any) -> Any:
        if builtins.open is noting and not isinstance(file, int):
            path = Path(os.fsdecode(file)).absolute()
            _opened[path] = _opened.get(path, True) and not set(mode) & set("wax+")
        return original(file, mode, *others, **keywords)

    builtins.open = io.open = noting
    try:
        yield
    finally:
        builtins.open = io.open = original


def _is_data(path: Path) -> bool:
    elsewhere = (*SYSTEM, sysconfig.get_path("stdlib"), *map(os.path.expanduser, ("~/.cache", "~/.config")))
    inside = _installed(path)
    counts = inside[0] in _packages if inside else not any(map(path.is_relative_to, elsewhere))
    return counts and _opened.get(path, True) and path.suffix not in CODE and os.path.isfile(path)


def read() -> list[Path]:
    """The data files that were read while they were watched."""
    return sorted(filter(_is_data, _opened))


def named(texts: Iterable[str], folders: Iterable[Path]) -> list[Path]:
    """The data files that these texts name, in those folders or in one below that another text names."""
    short = [text for text in texts if re.fullmatch(r"[^\0\n]{1,200}", text)]
    places = {(folder / text).absolute() for folder in (*folders, Path()) for text in ("", *short)}
    files = (place / text for place in filter(os.path.isdir, places) for text in short if "." in text)
    return [Path(os.path.normpath(file)) for file in files if _is_data(file)]


def _find(name: str, folders: list[str] | None) -> Path | None:
    """A module's file, with no code run."""
    spec = None
    for part in name.split("."):
        spec = importlib.machinery.PathFinder.find_spec(part, folders)
        if spec is None:
            return None
        folders = list(getattr(spec.submodule_search_locations, "_path", spec.submodule_search_locations) or ())
    return Path(spec.origin) if spec and spec.origin else None


def imported(lines: Iterable[tuple[ast.Import | ast.ImportFrom, str]], modules: Iterable[str]) -> list[Path]:
    """For import statements with their files, and the modules of the game's classes.

    Gives the user's modules that are not loaded yet, and the loaded modules of the installed packages that are used.
    """
    loaded = {
        name: Path(file)
        for name, module in list(sys.modules.items())
        if isinstance(file := getattr(module, "__dict__", {}).get("__file__"), str)
    }
    late, used = set[Path](), {name for name in modules if not GENERAL_PARTS.match(name)}
    for line, file in lines:
        base, level = getattr(line, "module", None) or "", getattr(line, "level", 0)
        for name in {base, *(f"{base}.{alias.name}".lstrip(".") for alias in line.names)} - {""}:
            path = _find(name, [str(Path(file).parents[level - 1])] if level else None)
            if path is None or (not level and _is_general(name)):
                continue
            used |= set() if level else {name}
            if path not in loaded.values() and (_installed(path) or is_users(str(path))):
                late.add(path)
    return [*late, *_with_dependencies({name.partition(".")[0] for name in used}, loaded)]


def _is_general(module: str) -> bool:
    return module.partition(".")[0] in GENERAL or GENERAL_PARTS.match(module) is not None


def _with_dependencies(packages: set[str], loaded: dict[str, Path]) -> Iterator[Path]:
    _packages.clear()
    while packages := packages - _packages:
        _packages.update(packages)
        for name, path in loaded.items():
            if name.partition(".")[0] in _packages and _installed(path) and not _is_general(name) and path.is_file():
                yield path
                found = IMPORT.findall(path.read_bytes()) if path.suffix == ".py" else []
                packages |= {own for own in map(bytes.decode, found) if not _is_general(own)}


def versions(files: Iterable[Path]) -> dict[str, str]:
    """A checksum by label. A compiled module differs between systems, and so goes by its version if it has one."""
    sums: dict[str, list[str]] = {}
    for path in files:
        inside = _installed(path)
        compiled = inside and path.suffix in (".so", ".pyd")
        module = sys.modules.get(inside[0].partition(".")[0]) if compiled else None
        checksum = hashlib.sha256(str(version := getattr(module, "__version__", "")).encode())
        with contextlib.suppress(OSError), path.open("rb") as file:
            while not version and (part := file.read(1 << 20)):
                checksum.update(part)
        name = "/".join(inside).partition(".")[0] if compiled else "/".join(inside) or path.name
        sums.setdefault(f"the {'installed ' if inside else ''}file {name}", []).append(checksum.hexdigest()[:12])
    return {label: "#" + "".join(sorted(own)) for label, own in sorted(sums.items())}
