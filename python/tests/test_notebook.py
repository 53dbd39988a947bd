from __future__ import annotations

import ast
import json
from pathlib import Path

import nbclient
import nbformat
from conftest import CHECKOUT


def test_the_example_notebook_beats_its_bot_and_exports_styles(tmp_path: Path) -> None:
    notebook = nbformat.read(CHECKOUT / "examples/standoff.ipynb", as_version=4)
    # How distinct styles become is for the engine's tests.
    notebook.cells[-1].source = notebook.cells[-1].source.replace("steps=1_000_000", "steps=40_000")
    notebook.cells.append(nbformat.v4.new_code_cell("match.value"))
    # Files for sockets, so that the kernel opens no port.
    client = nbclient.NotebookClient(notebook, timeout=900)
    client.km = client.create_kernel_manager()
    client.km.transport = "ipc"
    client.execute(cleanup_kc=True)

    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    # The bot shoots on every second turn, so it can be beaten every time. Random play loses to it.
    assert ast.literal_eval(shown[-1]["text/plain"]) > 0.2
    pages = [forms.get("text/html", "") for forms in shown]
    assert any(page.startswith("<progress") for page in pages)
    assert any(page.startswith("<iframe") for page in pages)
    players = json.loads((tmp_path / "runs/standoff-onnx/mixture.json").read_text())["players"]
    assert [len(styles) for styles in players] == [3, 3]
