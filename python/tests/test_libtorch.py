from __future__ import annotations

import hashlib
import urllib.request
from pathlib import Path
from typing import Any
from unittest import mock

import gamescape
import pytest
from gamescape import _java, _libtorch


@pytest.fixture
def artifact(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> dict[str, Any]:
    monkeypatch.delenv("GAMESCAPE_MAVEN_URL", raising=False)
    (tmp_path / "mirror/group").mkdir(parents=True)
    (tmp_path / "mirror/group/native.jar").write_bytes(b"libraries")
    return {
        "version": "2.7.1",
        "repository": (tmp_path / "mirror").as_uri(),
        "path": "group/native.jar",
        "bytes": 9,
        "sha256": hashlib.sha256(b"libraries").hexdigest(),
    }


def test_the_jar_is_downloaded_once(artifact: dict[str, Any], capsys: pytest.CaptureFixture[str]) -> None:
    assert _libtorch.jar(artifact, Path("cache")).read_bytes() == b"libraries"
    assert "Downloading PyTorch 2.7.1" in capsys.readouterr().err
    Path("mirror/group/native.jar").unlink()
    assert _libtorch.jar(artifact, Path("cache")).read_bytes() == b"libraries"


def test_the_download_names_itself(artifact: dict[str, Any]) -> None:
    with mock.patch("urllib.request.urlopen", wraps=urllib.request.urlopen) as opening:
        _libtorch.jar(artifact, Path("cache"))
    assert opening.call_args.args[0].get_header("User-agent") == "gamescape-rl"


def test_a_download_with_another_checksum_is_discarded(artifact: dict[str, Any]) -> None:
    Path("mirror/group/native.jar").write_bytes(b"libraryes")
    with pytest.raises(gamescape.GamescapeError, match="does not match its checksum"):
        _libtorch.jar(artifact, Path("cache"))
    assert not list(Path("cache").iterdir())


def test_a_failed_download_names_the_ways_out(artifact: dict[str, Any]) -> None:
    Path("mirror/group/native.jar").unlink()
    with pytest.raises(gamescape.GamescapeError, match=r"install torch==2\.7\.1 .* GAMESCAPE_MAVEN_URL"):
        _libtorch.jar(artifact, Path("cache"))


@pytest.mark.parametrize(("version", "fits"), [("2.7.1", True), ("2.7.1+cu128", True), ("2.7.10", False)])
def test_only_a_torch_of_the_right_version_is_used(
    version: str, fits: bool, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    Path("torch/lib").mkdir(parents=True)
    Path("torch/lib/libtorch_cpu.so").touch()
    Path(f"torch-{version}.dist-info").mkdir()
    Path(f"torch-{version}.dist-info/METADATA").write_text(f"Name: torch\nVersion: {version}\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert _libtorch.installed.__wrapped__("2.7.1") == (tmp_path / "torch/lib" if fits else None)


@pytest.mark.parametrize("device", [["--device=cuda"], ["--device", "cuda:1"]])
def test_a_gpu_needs_no_download_of_the_cpus_build(device: list[str], monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delenv(_libtorch.VARIABLE, raising=False)
    monkeypatch.setattr(_libtorch, "jar", lambda *_: Path("cpu-build.jar"))
    assert "cpu-build.jar" not in " ".join(_java.launch(["train", *device])[0])
    assert "cpu-build.jar" in " ".join(_java.launch(["train", "--device=cpu"])[0])
