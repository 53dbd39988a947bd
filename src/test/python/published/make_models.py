"""Writes small ONNX models, in the forms that people publish, into a folder. Kuhn poker has 11 features, Leduc 30."""

import sys
from pathlib import Path

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

FLOAT, INT = TensorProto.FLOAT, TensorProto.INT64
node = helper.make_node


def graph(name, nodes, inputs, outputs, weights=()):
    sides = ([helper.make_tensor_value_info(*each) for each in side] for side in (inputs, outputs))
    arrays = [numpy_helper.from_array(np.asarray(value), key) for key, value in dict(weights).items()]
    return helper.make_graph(nodes, name, *sides, arrays)


def save(name, *parts, newest=False, **saving):
    versions = {} if newest else {"ir_version": 8, "opset_imports": [helper.make_opsetid("", 17)]}
    onnx.save(helper.make_model(graph(name, *parts), **versions), Path(sys.argv[1], f"{name}.onnx"), **saving)


def constant(name, scores, output, features=11, then="Identity", batch="batch", **saving):
    """Gives the same scores whatever it sees."""
    weights = {"w": np.zeros((features, len(scores)), np.float32), "b": np.float32(scores)}
    whole = {"Multinomial": {"dtype": INT}, "ArgMax": {"axis": 1}}.get(then, {})
    nodes = [node("Gemm", ["obs", "w", "b"], ["z"]), node(then, ["z"], [output], **whole)]
    given = (output, INT, [batch, 1]) if whole else (output, FLOAT, [batch, len(scores)])
    save(name, nodes, [("obs", FLOAT, [batch, features])], [given], weights, **saving)


def remembering(name, seen, state, shape, more=()):
    """Passes at its first decision, and bets at its second."""
    nodes = [
        node("Add", [state[0], "one"], [state[1]]),
        node("ReduceMax", [state[0]], ["most"], axes=[0, 2] if shape[0] == 2 else [1, 2], keepdims=0),
        node("Cast", ["most"], ["discrete_actions"], to=INT),
    ]
    inputs = [(seen, FLOAT, ["batch", 11]), (state[0], FLOAT, shape), *more]
    outputs = [("discrete_actions", INT, ["batch"]), (state[1], FLOAT, shape)]
    save(name, nodes, inputs, outputs, {"one": np.float32(1)})


def echoing(name, read, *others):
    """For echo.py, whose two parts have one shape."""
    inputs = [(key, FLOAT, [1, 2]) for key in (*others, read)]
    save(name, [node("ArgMax", [read], ["action"], axis=1, keepdims=0)], inputs, [("action", INT, [1])])


constant("always_fold", [1, 0, 0], "probabilities", features=30)
constant("best_unmasked", [1, 0, 0], "actions", features=30, then="ArgMax")
constant("logs_named_probs", [-3, 3], "action_probs", then="LogSoftmax")
constant("negative_probs", [-3, 3], "action_probs")
constant("q_values", [0.4, 0.5], "q_values")
constant("draws_inside", [0, 0], "discrete_actions", then="Multinomial")
constant("huge_batch", [0, 0], "logits", batch=10**9)
constant("newest_onnx", [0, 0], "logits", newest=True)
constant("external", [-20, 20], "logits", save_as_external_data=True, location="weights.bin", size_threshold=16)
save(
    "unused_state",
    [node("MatMul", ["obs", "w"], ["scores"]), node("Identity", ["state_ins"], ["state_outs"])],
    [("obs", FLOAT, ["batch", 11]), ("state_ins", FLOAT, ["batch"])],
    [("scores", FLOAT, ["batch", 2]), ("state_outs", FLOAT, ["batch"])],
    {"w": np.zeros((11, 2), np.float32)},
)
remembering(
    "ml_agents", "obs_0", ("recurrent_in", "recurrent_out"), ["batch", 1, 2], [("action_masks", FLOAT, ["batch", 2])]
)
remembering("rllib", "obs", ("state_in_h", "state_out_h"), [2, "batch", 3], [("seq_lens", INT, ["batch"])])
echoing("own_hp", "observation_own_hp", "observation_hp")
echoing("own_mask", "own_mask", "hp")
echoing("unnamed", "second", "first")
carried = [("going", TensorProto.BOOL, []), ("carried", FLOAT, None)]
body = graph(
    "body",
    [node("Identity", [name], [name + "_on"]) for name, *_ in carried],
    [("count", INT, []), *carried],
    [(name + "_on", *rest) for name, *rest in carried],
)
save(
    "loops",
    [node("Loop", ["", "always", "obs"], ["logits"], body=body)],
    [("obs", FLOAT, ["batch", 11])],
    [("logits", FLOAT, None)],
    {"always": True},
)
print("{}")
