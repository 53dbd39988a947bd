"""Finds PyTorch's native libraries, which alone are larger than a wheel may be."""

from __future__ import annotations

import functools
import hashlib
import http.client
import importlib.metadata
import os
import sys
import tempfile
import urllib.request
from collections.abc import Mapping
from pathlib import Path
from typing import IO, Any

from ._errors import GamescapeError

VARIABLE = "PYTORCH_LIBRARY_PATH"
_TIMEOUT_SECONDS = 60
_AGENT = "gamescape-rl"
"""Maven Central has refused urllib's own."""


@functools.cache
def installed(version: str) -> Path | None:
    """The libraries of this environment's torch, if it has the version that the engine's bindings need."""
    try:
        torch = importlib.metadata.distribution("torch")
    except importlib.metadata.PackageNotFoundError:
        return None
    folder = Path(str(torch.locate_file("torch/lib")))
    fits = torch.version.partition("+")[0] == version and any(folder.glob("*torch_cpu.*"))
    return folder if fits else None


def is_at_hand(artifact: Mapping[str, Any], cache: Path) -> bool:
    """Whether nothing has to be copied or downloaded."""
    return installed(artifact["version"]) is not None or (cache / artifact["path"].rpartition("/")[2]).is_file()


def jar(artifact: Mapping[str, Any], cache: Path) -> Path:
    """DJL's CPU build: from the cache, else from Maven's local repository, else downloaded and checked."""
    target: Path = cache / artifact["path"].rpartition("/")[2]
    if target.is_file() and target.stat().st_size == artifact["bytes"]:
        return target
    local = Path.home() / ".m2" / "repository" / artifact["path"]
    if local.is_file() and _store(local.as_uri(), target, artifact):
        return target
    repository = os.environ.get("GAMESCAPE_MAVEN_URL") or artifact["repository"]
    url = f"{repository.rstrip('/')}/{artifact['path']}"
    size = artifact["bytes"] / 1e6
    print(f"Downloading PyTorch {artifact['version']} for the CPU, {size:.0f} MB, once: {url}", file=sys.stderr)
    if not _store(url, target, artifact):
        raise GamescapeError(f"{url} does not match its checksum, and was discarded; {_alternatives(artifact)}")
    return target


def _store(url: str, target: Path, artifact: Mapping[str, Any]) -> bool:
    """False if the checksum is another. The target appears whole or not at all, also if two processes fetch it."""
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
            partial = Path(scratch, target.name)
            request = urllib.request.Request(url, headers={"User-Agent": _AGENT})
            with urllib.request.urlopen(request, timeout=_TIMEOUT_SECONDS) as source, partial.open("wb") as copy:
                checksum = _copy(source, copy)
            if checksum != artifact["sha256"]:
                return False
            partial.replace(target)
            return True
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise GamescapeError(f"cannot copy {url} to {target.parent}: {error}; {_alternatives(artifact)}") from None


def _copy(source: IO[bytes], copy: IO[bytes]) -> str:
    digest = hashlib.sha256()
    while chunk := source.read(1 << 20):
        digest.update(chunk)
        copy.write(chunk)
    return digest.hexdigest()


def _alternatives(artifact: Mapping[str, Any]) -> str:
    return (
        f"install torch=={artifact['version']} in this environment, or name a Maven mirror in GAMESCAPE_MAVEN_URL "
        "or another folder in GAMESCAPE_CACHE"
    )
