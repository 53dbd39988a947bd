"""A user's PyTorch module on its way into a run, and a member's weights on their way back."""

from __future__ import annotations

import copy
import importlib
import importlib.util
import json
import logging
import os
import tempfile
import warnings
import weakref
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _result
from ._errors import BadInputError
from ._process import Call
from ._result import Result
from ._stubs import Stubs

if TYPE_CHECKING:
    from ._run import Run

# The keywords that say which game it is.
_OF_GAME = ("game", "settings", "set", "python", "python_timeout", "imports", "import_", "class_path")
# What the engine puts before the names of the layers that it has added to a user's module.
_ADDED = "gamescape."


class Member(str):
    """One member or style of a run. It is the text `DIR#NAME`, and so stands wherever a policy does."""

    __module__ = "gamescape"

    run: Run

    def export(self, format: str, to: str | os.PathLike[str], **flags: Any) -> Result:
        """Writes this member alone, as `Run.export` writes the mixture."""
        *arguments, _ = self.run._arguments("export", {"format": format, "to": to, **flags})
        return _result.of(Call([*arguments, self]).run())

    def state_dict(self, seat: int = 0, *, heads: bool = False) -> dict[str, Any]:
        """This member's weights in one seat, as PyTorch's tensors, or as NumPy's arrays if there is no PyTorch.

        With your own network, the keys are your module's, so `module.load_state_dict` takes them. `heads=True` adds the
        layers that Gamescape has put after it, whose keys begin with "gamescape.".
        """
        with tempfile.TemporaryDirectory(prefix="gamescape-") as scratch:
            self.export("safetensors", scratch)
            seats = json.loads(Path(scratch, "mixture.json").read_text("utf-8"))["players"]
            if seat not in range(len(seats)):
                raise BadInputError(f"the game has no seat {seat!r}; it has 0 to {len(seats) - 1}")
            arrays = _safetensors(Path(scratch, seats[seat][0]["file"]).read_bytes())
        convert = importlib.import_module("torch").from_numpy if importlib.util.find_spec("torch") else np.asarray
        return {key: convert(array) for key, array in arrays.items() if heads or not key.startswith(_ADDED)}


def _safetensors(file: bytes) -> dict[str, Any]:
    start = 8 + int.from_bytes(file[:8], "little")
    data = memoryview(file)[start:]
    return {
        key: np.frombuffer(data[slice(*tensor["data_offsets"])], "<f4").reshape(tensor["shape"]).copy()
        for key, tensor in json.loads(file[8:start]).items()
    }


def of_game(keywords: Mapping[str, Any]) -> dict[str, Any]:
    return {key: keywords[key] for key in _OF_GAME if key in keywords}


def with_file(
    keywords: Mapping[str, Any], arguments: Callable[[Mapping[str, Any], Stubs], Sequence[str]], owner: object
) -> dict[str, Any]:
    """The keywords with an ONNX file in place of a module. The file lives as long as `owner`.

    `arguments` gives those of the engine's command `settings`, for some of the keywords.
    """
    module = keywords.get("network")
    if module is None or isinstance(module, (str, os.PathLike)):
        return dict(keywords)
    if not hasattr(module, "named_parameters") or isinstance(module, type):
        raise BadInputError(f"network must be an instance of torch.nn.Module or an ONNX file's path, not {module!r}")
    scratch = tempfile.TemporaryDirectory(prefix="gamescape-")
    weakref.finalize(owner, scratch.cleanup)
    call = arguments(of_game(keywords), Stubs(Path(scratch.name)))
    # Without the module, the engine would refuse the settings that need one.
    changes = ["network.outputs=features", "network.hidden=[1]"]
    sizes = Call([*call, *(f"--set={change}" for change in changes)]).run()["observation_sizes"]
    if len(set(sizes)) != 1:
        raise BadInputError(
            f"one module cannot take the players' observations, whose sizes are {sizes}"
            if sizes
            else "a module needs a game with observations; name one with game="
        )
    file = Path(scratch.name, f"{type(module).__name__}.onnx")
    file.write_bytes(as_onnx(module, sizes[0]).SerializeToString())
    return {**keywords, "network": file}


def as_onnx(module: Any, features: int) -> Any:
    """The module as an ONNX model that keeps its whole state, and lists what is trained. The module is not changed."""
    if not importlib.util.find_spec("onnxscript"):
        raise BadInputError("PyTorch needs onnxscript to export a module: pip install onnxscript")
    torch = importlib.import_module("torch")
    for name, part in module.named_modules():
        if isinstance(part, torch.nn.modules.batchnorm._BatchNorm) and (part.training or part.running_mean is None):
            raise BadInputError(
                f"{name or 'the module'} is a {type(part).__name__} in training mode, which would make an action "
                "depend on the other rows of its batch. Call eval() on the module, which fixes the running statistics, "
                "or use a LayerNorm or a GroupNorm"
            )
    with torch.inference_mode(False), torch.enable_grad():
        own = copy.deepcopy(module).to("cpu", torch.float32).eval()
        example = torch.randint(2, (3, features), generator=torch.Generator().manual_seed(0)).float()
        _try_out(torch, own, example)
        model = _exported(torch, own, example)
    _list_state(model, own)
    return model


def _try_out(torch: Any, module: Any, example: Any) -> None:
    """Refuses a module that is no function of one observation. Afterwards, what can be trained has a gradient."""
    try:
        outputs = [module(example), module(example[:2])]
    except Exception as error:
        shape = f"[batch, {example.shape[1]}]"
        raise BadInputError(f"the module cannot take flat observations, as {shape}: {error}") from error
    whole, part = (output[0] if isinstance(output, (tuple, list)) else output for output in outputs)
    if not isinstance(whole, torch.Tensor) or whole.dim() < 2 or (len(whole), len(part)) != (3, 2):
        given = list(whole.shape) if isinstance(whole, torch.Tensor) else f"a {type(whole).__name__}"
        raise BadInputError(f"the module must give a tensor of [batch, features], and for 3 rows it gives {given}")
    if not torch.allclose(whole[:2], part, rtol=1e-3, atol=1e-4, equal_nan=True):
        raise BadInputError(
            "the module's output for an observation depends on the other rows of its batch, or on chance. "
            "If it has attention, check that batch_first=True"
        )
    module.zero_grad()
    if whole.requires_grad:
        whole.sum().backward()


def _exported(torch: Any, module: Any, example: Any) -> Any:
    logger = logging.getLogger("torch.onnx")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            # The optimiser would transpose weights, fold them into constants, and merge those that begin equal.
            return torch.onnx.export(
                module,
                (example,),
                dynamo=True,
                optimize=False,
                verbose=False,
                dynamic_shapes=({0: "batch"},),
                custom_translation_table={torch.ops.aten.adaptive_max_pool2d.default: _adaptive_max_pool},
            ).model_proto
    except torch.onnx.OnnxExporterError as error:
        cause: BaseException = error
        while cause.__cause__ is not None:
            cause = cause.__cause__
        reason = str(cause).strip().partition("\n")[0]
        raise BadInputError(f"PyTorch cannot export the module to ONNX: {reason}") from error
    finally:
        logger.setLevel(level)


def _adaptive_max_pool(self: Any, output_size: Sequence[int]) -> Any:
    """The exporter lacks this."""
    sides = list(zip(self.shape[-2:], output_size, strict=True))
    if any(side % wanted for side, wanted in sides):
        raise ValueError("an adaptive max pool needs an output size that divides its input's")
    window = [side // wanted for side, wanted in sides]
    return importlib.import_module("onnxscript").opset18.MaxPool(self, kernel_shape=window, strides=window)


def _list_state(model: Any, module: Any) -> None:
    """The exporter keeps a tied tensor under one of its names, and leaves out one that is not used."""
    onnx = importlib.import_module("onnx")
    present = {tensor.name for tensor in model.graph.initializer}
    entries = {key: tensor for key, tensor in module.state_dict(keep_vars=True).items() if hasattr(tensor, "detach")}
    stored = {id(tensor): key for key, tensor in entries.items() if key in present}
    for key, tensor in entries.items():
        if id(tensor) not in stored:
            stored[id(tensor)] = f"unused/{key}"
            model.graph.initializer.append(onnx.numpy_helper.from_array(tensor.detach().numpy(), f"unused/{key}"))
    state = {key: stored[id(tensor)] for key, tensor in entries.items()}
    trained = [key for key, tensor in entries.items() if key in present and tensor.grad is not None]
    model.metadata_props.add(key="gamescape.state", value=json.dumps(state))
    model.metadata_props.add(key="gamescape.trained", value=json.dumps(trained))
