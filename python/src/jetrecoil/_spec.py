"""Turns a spec into the body of a request. The gateway is the one judge of its fields."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Union

from ._errors import Problem, SpecError

Spec = Union[Mapping[str, Any], str, bytes, "os.PathLike[str]"]

# The gateway's limit. It also ends the walk through a dict that holds itself.
DEEPEST = 16

# The gateway's limit too. It hangs up on a far larger body, which would pass for an outage.
MOST_BYTES = 256 * 1024


def encode(spec: Spec) -> bytes:
    try:
        body = _bytes(spec)
    except UnicodeEncodeError as error:
        raise SpecError([Problem("spec", f"holds {error.object[error.start]!r}, which is no character.")]) from None
    if len(body) > MOST_BYTES:
        raise SpecError([Problem("spec", f"is larger than the limit of {MOST_BYTES // 1024} KiB.")])
    return body


def _bytes(spec: Spec) -> bytes:
    if isinstance(spec, os.PathLike):
        return Path(spec).read_bytes()
    if isinstance(spec, bytes):
        return spec
    if isinstance(spec, str):
        if spec.lower().endswith((".yaml", ".yml", ".json")) and "\n" not in spec and ": " not in spec:
            raise SpecError([Problem("spec", f"a string is the spec's text. For a file, give pathlib.Path({spec!r}).")])
        return spec.encode()
    if not isinstance(spec, Mapping):
        raise SpecError([Problem("spec", f"must be a dict, YAML or JSON text, or a Path, not {type(spec).__name__}.")])
    return json.dumps(_plain(spec, "", 0), ensure_ascii=False).encode()


def _plain(value: Any, field: str, depth: int) -> Any:
    if depth > DEEPEST:
        raise SpecError([Problem(field, f"is more than {DEEPEST} levels deep.")])
    if getattr(value, "ndim", None) == 0:
        # Through its digits, so that numpy's float32(0.118) is 0.118 and not 0.11800000071525574.
        value = float(str(value)) if value.dtype.kind == "f" else value.item()
    elif hasattr(value, "to_numpy"):
        value = value.to_numpy()

    if isinstance(value, float) and not math.isfinite(value):
        raise SpecError([Problem(field, f"must be a finite number, not {value}.")])
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(item, f"{field}.{key}".lstrip("."), depth + 1) for key, item in value.items()}
    # A set has no order, and the first shower of a list is the one that the others are compared with.
    if isinstance(value, Iterable) and not isinstance(value, (bytes, set, frozenset)):
        return [_plain(item, field, depth + 1) for item in value]
    raise SpecError([Problem(field, f"must be a number, a string, a list or a dict, not {type(value).__name__}.")])
