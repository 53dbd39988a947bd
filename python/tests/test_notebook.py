from __future__ import annotations

import ast
import json
from pathlib import Path
from typing import Any

import nbclient
import nbformat
import pytest
from conftest import CHECKOUT


def outputs_of(notebook: Any) -> list[dict[str, Any]]:
    client = nbclient.NotebookClient(notebook, timeout=900)
    client.km = client.create_kernel_manager()
    # Files for sockets, so that the kernel opens no port.
    client.km.transport = "ipc"
    client.execute(cleanup_kc=True)
    return [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_notebook_of_a_new_method_plots_and_loads_the_trained_weights() -> None:
    for library in ("torch", "onnxscript", "matplotlib"):
        pytest.importorskip(library)
    notebook = nbformat.read(CHECKOUT / "examples/own_method.ipynb", as_version=4)
    for cell in notebook.cells:
        cell.source = cell.source.replace("seeds=3", "seeds=2").replace("iterations=12", "iterations=2")
    shown = outputs_of(notebook)
    assert any("image/png" in forms for forms in shown)
    assert shown[-1]["text/plain"] == "<All keys matched successfully>"


def test_the_example_notebook_beats_its_bot_and_exports_styles(tmp_path: Path) -> None:
    notebook = nbformat.read(CHECKOUT / "examples/standoff.ipynb", as_version=4)
    # How distinct styles become is for the engine's tests.
    notebook.cells[-1].source = notebook.cells[-1].source.replace("steps=1_000_000", "steps=40_000")
    notebook.cells.append(nbformat.v4.new_code_cell("match.value"))
    shown = outputs_of(notebook)
    # The bot shoots on every second turn, so it can be beaten every time. Random play loses to it.
    assert ast.literal_eval(shown[-1]["text/plain"]) > 0.2
    pages = [forms.get("text/html", "") for forms in shown]
    assert any(page.startswith("<progress") for page in pages)
    assert any(page.startswith("<iframe") for page in pages)
    players = json.loads((tmp_path / "runs/standoff-onnx/mixture.json").read_text())["players"]
    assert [len(styles) for styles in players] == [3, 3]
