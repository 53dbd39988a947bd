"""What an environment's render() gives a spectator: text, or a picture as a PNG."""

from __future__ import annotations

import base64
import contextlib
import io
import os
import struct
import zlib
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from gamescape_batch import metadata

MODES = ("ansi", "text", "rgb_array", "human")
COLOUR_TYPES = {1: 0, 3: 2, 4: 6}
"""PNG's number for each count of channels."""


def rendering(make: Callable[..., Any], env: Any) -> Callable[[], Any]:
    """A factory of such environments in the best mode that they offer."""
    offered = metadata(env).get("render_modes") or metadata(env).get("render.modes")
    mode = next((mode for mode in MODES if mode in (offered or ())), None)
    # In the mode "human" an environment prints, or else opens a window that nobody asked for.
    os.environ["SDL_VIDEODRIVER"] = "dummy"
    return make if mode is None or getattr(env, "render_mode", None) in MODES[:-1] else partial(_in_mode, make, mode)


def _in_mode(make: Callable[..., Any], mode: str) -> Any:
    try:
        return make(render_mode=mode)
    except TypeError:
        env = make()
        with contextlib.suppress(AttributeError):
            getattr(env, "unwrapped", env).render_mode = mode
        return env


def render(env: Any, *arguments: int) -> dict[str, object]:
    printed = io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            shown = env.render(*arguments) if hasattr(env, "render") else None
    except NotImplementedError:
        return {"text": ""}
    except Exception as error:
        return {"text": f"render() failed with {type(error).__name__}: {error}"}
    if isinstance(shown, io.StringIO):
        shown = shown.getvalue()
    pixels = np.asarray(shown) if hasattr(shown, "__array_interface__") else None
    if pixels is not None and pixels.size and pixels.dtype.kind in "uif" and _is_picture(pixels):
        return {"text": "", "png": base64.b64encode(_png(pixels)).decode()}
    return {"text": (printed.getvalue() if shown is None else str(shown)).rstrip()}


def _is_picture(pixels: Any) -> bool:
    return bool(pixels.shape[2] in COLOUR_TYPES if pixels.ndim == 3 else pixels.ndim == 2 and pixels.dtype == np.uint8)


def _png(pixels: Any) -> bytes:
    if pixels.dtype.kind == "f" and pixels.max() <= 1:
        pixels = np.rint(255 * pixels)
    height, width, channels = np.atleast_3d(pixels).shape
    # Each row begins with its filter, which is none.
    rows = np.insert(np.clip(pixels, 0, 255).astype(np.uint8).reshape(height, -1), 0, 0, axis=1)
    head = struct.pack(">IIBBBBB", width, height, 8, COLOUR_TYPES[channels], 0, 0, 0)
    chunks = (b"IHDR" + head, b"IDAT" + zlib.compress(rows.tobytes()), b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )
