"""Serves a user's meta-solver or measure of diversity to PythonFunction.java."""

from __future__ import annotations

import json
import os
import struct
import zlib
from collections.abc import Callable
from functools import partial
from typing import Any

import gamescape_inputs as inputs
from gamescape_code import files_of
from gamescape_names import module_from, split
from gamescape_policy import DONE, FAULT, loading, thrown
from gamescape_wire import ANSWER, REFUSAL, RefusalError, Wire
from gamescape_worker import explain


def serve(wire: Wire) -> None:
    requests = wire.requests()
    request = json.loads(next(requests)[1])
    try:
        with loading(wire), inputs.watched():
            function, files = _load(request["name"], request["measure"])
    except (Exception, SystemExit) as error:
        wire.send(REFUSAL, explain(error).encode(errors="replace"))
        return
    wire.send(ANSWER, json.dumps(files).encode())
    for kind, body in requests:
        wire.send(ANSWER, _answer(function, files, kind, body))


def _load(name: str, measure: bool) -> tuple[Callable[[Any], Any], list[str]]:
    from gamescape_policy_script import find, require_call

    source, member, parameters = split(name.removeprefix("python:"))
    module = module_from(source)
    code = find(module, source, member)
    if isinstance(code, type):
        raise RefusalError(f"{member} is a class; name a function, or an object that can be called")
    require_call(code, f"{member}({'table' if measure else 'payoffs'})", 1, parameters)
    if measure:
        __import__("torch")
    own = [file] if (file := getattr(module, "__file__", None)) and os.path.isfile(file) else []
    return partial(code, **parameters), list(dict.fromkeys([*own, *files_of({*member.split(".")}, parameters)]))


def _answer(function: Callable[[Any], Any], files: list[str], kind: bytes, body: bytes) -> bytes:
    """A request is an array: its rank, its shape and its values. An answer is lists, each as its length and values."""
    import numpy as np
    from gamescape_policy_forms import FaultError
    from gamescape_policy_script import seed_globals

    rank = struct.unpack_from("<i", body)[0]
    array = np.frombuffer(body, "<f8", offset=4 + 4 * rank).reshape(struct.unpack_from(f"<{rank}i", body, 4)).copy()
    # A resumed run asks again, and has to get the same answer.
    seed_globals(zlib.crc32(body))
    try:
        lists = _weights(function(array)) if kind == b"S" else [_measured(function, array, kind == b"G")]
        return DONE + b"".join(struct.pack("<i", own.size) + own.astype("<f8").tobytes() for own in lists)
    except FaultError as fault:
        return FAULT + str(fault).encode(errors="replace")
    except Exception as error:
        return FAULT + thrown(error, files)


def _weights(answer: Any) -> list[Any]:
    import numpy as np
    from gamescape_policy_forms import FaultError
    from gamescape_policy_script import shown

    try:
        lists = [np.array(own.tolist() if hasattr(own, "tolist") else own, float) for own in answer]
        if all(own.ndim == 1 for own in lists):
            return lists
    except (TypeError, ValueError):
        pass
    raise FaultError(f"gave {shown(answer)}; give a list for each player, with a weight for each member")


def _measured(function: Callable[[Any], Any], array: Any, gradient: bool) -> Any:
    """The value, and after it the gradient by the last row if that is asked for."""
    import numpy as np
    from gamescape_policy_forms import FaultError
    from gamescape_policy_script import shown

    torch = __import__("torch")
    table = torch.tensor(array, requires_grad=gradient)
    # The function may change a copy in place, which autograd forbids for the table itself.
    value = function(table.clone())
    if not isinstance(value, torch.Tensor) or value.numel() != 1:
        given = f"a tensor of shape {list(value.shape)}" if isinstance(value, torch.Tensor) else shown(value)
        raise FaultError(f"gave {given}; give a torch tensor with one number")
    if not gradient:
        return np.array([value.item()], float)
    (by_entry,) = torch.autograd.grad(value, table, allow_unused=True) if value.requires_grad else [None]
    if by_entry is None:
        raise FaultError("gave a value that has no gradient; compute it from the table with torch's operations")
    return np.array([value.item(), *by_entry[-1].tolist()])
