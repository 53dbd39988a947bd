"""Writes networks for Kuhn poker as other libraries would. Each bets with the king alone, whose feature is 4."""

import sys
from pathlib import Path

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper


def write(name, rows, nodes, outputs, features=11):
    weights = np.zeros((features, 2), np.float32)
    weights[2:5] = [[40, 0], [40, 0], [0, 40]]
    graph = helper.make_graph(
        [
            helper.make_node("MatMul", ["input", "weights"], ["scores"]),
            helper.make_node("ReduceMax", ["scores"], ["value"], axes=[1]),
            *nodes,
        ],
        name,
        [helper.make_tensor_value_info("input", TensorProto.FLOAT, [rows, features])],
        [helper.make_tensor_value_info(output, kind, None) for output, kind in outputs],
        [numpy_helper.from_array(weights, "weights")],
    )
    model = helper.make_model(graph, ir_version=8, opset_imports=[helper.make_opsetid("", 17)])
    onnx.save(model, Path(sys.argv[1]) / f"{name}.onnx")


VALUE, SCORES = ("value", TensorProto.FLOAT), ("scores", TensorProto.FLOAT)
# As Stable-Baselines3 is exported: traced on one observation, with the action first.
write("action", 1, [helper.make_node("ArgMax", ["scores"], ["17"], axis=1, keepdims=0)], [("17", 7), VALUE])
write("logits", "batch", [], [VALUE, SCORES])
write("probabilities", 3, [helper.make_node("Softmax", ["scores"], ["out"])], [("out", TensorProto.FLOAT)])
write("wide", "batch", [], [SCORES], features=12)
write("critic", "batch", [], [VALUE])
print("{}")
