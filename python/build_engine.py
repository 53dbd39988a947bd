"""Hatch's build hook: builds the engine with Maven, and lays it out in the wheel as gamescape/_java.py reads it."""

from __future__ import annotations

import hashlib
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The wheel's tag, and ONNX Runtime's folder. The oldest systems are those that all the native libraries run on.
PLATFORMS = {
    ("linux", "x86_64"): ("manylinux_2_28_x86_64", "linux-x64"),
    ("linux", "aarch64"): ("manylinux_2_32_aarch64", "linux-aarch64"),
    ("darwin", "arm64"): ("macosx_15_0_arm64", "osx-aarch64"),
    ("win32", "AMD64"): ("win_amd64", "win-x64"),
}
ONNX_NATIVE = "ai/onnxruntime/native/"


class EngineHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        system = (sys.platform, platform.machine())
        if system not in PLATFORMS:
            raise SystemExit(f"Gamescape's native libraries are not built for {' on '.join(system)}")
        tag, onnx_folder = PLATFORMS[system]
        root = Path(self.root)
        self._scratch = tempfile.TemporaryDirectory(prefix="gamescape-wheel-")
        built = maven(root, Path(self._scratch.name, "maven"))
        engine = root / "python/gamescape/_engine" if version == "editable" else Path(self._scratch.name, "engine")
        shutil.rmtree(engine, ignore_errors=True)
        lay_out(root, built, engine, onnx_folder)
        if version != "editable":
            build_data["force_include"][str(engine)] = "gamescape/_engine"
            build_data.update(tag=f"py3-none-{tag}", pure_python=False)

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()


def maven(root: Path, target: Path) -> Path:
    mvn = shutil.which("mvn")
    if mvn is None:
        raise SystemExit("Building Gamescape needs JDK 17 and Maven 3.8, or later ones. A wheel needs neither.")
    flags = ["--batch-mode", "--quiet", "-Dlauncher", "-Dlocal", "-Dmaven.test.skip", f"-Dbuild.folder={target}"]
    if subprocess.call([mvn, *flags, "package"], cwd=root, stdin=subprocess.DEVNULL):
        raise SystemExit("Maven could not build Gamescape's engine; its messages are above.")
    return target


def lay_out(root: Path, built: Path, engine: Path, onnx_folder: str) -> None:
    shutil.copytree(built / "native", engine / "native")
    for options in ("java.options", "heap.options", "few-cores.options"):
        shutil.copy(root / "src/dist/bin" / options, engine)
    libraries = [built / "gamescape.jar", *map(Path, (built / "classpath").read_text().strip().split(os.pathsep))]
    (torch,) = (jar for jar in libraries if jar.name.startswith("pytorch-native-"))
    jars = []
    for jar in libraries:
        # OR-Tools' native code is in the wheel already, unpacked.
        if jar == torch or (jar.name.startswith("ortools-") and not jar.name.startswith("ortools-java")):
            continue
        if jar.name.startswith("onnxruntime-"):
            copy_for_platform(jar, engine / jar.name, onnx_folder)
        else:
            shutil.copy(jar, engine)
        jars.append(jar.name)
    manifest = {"jars": jars, "torch": artifact(torch, built)}
    (engine / "engine.json").write_text(json.dumps(manifest, indent=2), "utf-8")


def copy_for_platform(jar: Path, to: Path, folder: str) -> None:
    """ONNX Runtime's jar has the native code of five platforms, some with debugging symbols."""
    with zipfile.ZipFile(jar) as source, zipfile.ZipFile(to, "w") as copy:
        for entry in source.infolist():
            native = entry.filename.partition(ONNX_NATIVE)[2]
            if not native or (native.startswith(f"{folder}/") and ".dSYM" not in native):
                copy.writestr(entry, source.read(entry))


def artifact(jar: Path, built: Path) -> dict[str, object]:
    """Where a first run finds PyTorch's CPU build, and how it knows the very file that this build resolved."""
    lines = (built / "classes/dev/gamescape/build.properties").read_text("utf-8").splitlines()
    return {
        "version": jar.parent.name,
        "repository": dict(line.split("=", 1) for line in lines)["repository"],
        "path": "/".join(jar.parts[-6:]),
        "bytes": jar.stat().st_size,
        "sha256": hashlib.sha256(jar.read_bytes()).hexdigest(),
    }
