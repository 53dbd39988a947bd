"""Prints what ONNX Runtime makes of the rows in a JSON file."""

import json
import sys
from pathlib import Path

import numpy as np
import onnx
import onnxruntime

onnx.checker.check_model(sys.argv[1], full_check=True)
inputs = {name: np.array(rows, np.float32) for name, rows in json.loads(Path(sys.argv[2]).read_text()).items()}
onnxruntime.disable_telemetry_events()
session = onnxruntime.InferenceSession(sys.argv[1])
outputs = zip(session.get_outputs(), session.run(None, inputs), strict=True)
print(json.dumps({output.name: rows.tolist() for output, rows in outputs}))
