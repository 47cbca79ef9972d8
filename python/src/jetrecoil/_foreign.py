"""Files that are not what their place says: of another format, or of another run than the summary beside them."""

from __future__ import annotations

import codecs
import csv
import io
import json
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import ResultsError, printable
from ._histogram import Histogram

# A tar archive has its mark furthest in.
TELLING_BYTES = 262
KINDS = {
    b"\x1f\x8b": "compressed with gzip. Unpack it first.",
    b"\x28\xb5\x2f\xfd": "compressed with zstd. Unpack it first.",
    b"\xfd7z": "compressed with xz. Unpack it first.",
    b"BZh": "compressed with bzip2. Unpack it first.",
    b"PAR1": "a Parquet table.",
    b"version https://git-lfs": "a pointer of Git LFS. Get the file itself with 'git lfs pull'.",
}


def describe(start: bytes) -> str | None:
    """What follows "It is", if a file's first bytes tell."""
    if start[257:TELLING_BYTES] == b"ustar":
        return "a tar archive. Unpack it first."
    return next((kind for mark, kind in KINDS.items() if start.startswith(mark)), None)


def decode(content: bytes, name: str) -> str:
    """An editor may have saved the file again, with a byte-order mark."""
    if what := describe(content):
        raise ResultsError(f"{name} is {what}")
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        raise ResultsError(f"{name} is not UTF-8 text, at byte {error.start}.") from None


def head_of(name: str, content: bytes) -> dict[str, Any]:
    """What a file says of its run, by the summary's names. An unreadable one matters only to those who need it."""
    try:
        text = decode(content, name)
        head = _head_of_csv(text) if name.endswith(".csv") else json.loads(text)
    except (ResultsError, ValueError, RecursionError, csv.Error):
        return {}
    return head if isinstance(head, dict) and isinstance(head.get("spec", {}), dict) else {}


def check_one_run(summary: Mapping[str, Any], files: Mapping[str, bytes], source: str) -> None:
    for name, content in files.items():
        head = head_of(name, content)
        ours, theirs = summary["spec"], head.get("spec", summary["spec"])
        differing = [field for field in {**ours, **theirs} if ours.get(field) != theirs.get(field)]
        differing += [field for field in ("physics", "partial") if field in head and head[field] != summary.get(field)]
        if "seeds" in head and (head["seeds"] or [ours.get("seed")]) != (summary.get("seeds") or [ours.get("seed")]):
            differing.append("seeds")
        if differing:
            raise _stray(name, source, ", ".join(differing))


def check_events(rows: Iterable[Mapping[str, Any]], histograms: Iterable[Histogram], name: str, source: str) -> None:
    """Two stages of a run can have one spec, and so can two sums."""
    held = {(each.shower, each.observable, each.alpha_s, each.events) for each in histograms}
    for row in rows:
        if (row["shower"], row["observable"], row["alphaS"], row["events"]) not in held:
            raise _stray(name, source, f"the events of {row['observable']}")


def _head_of_csv(text: str) -> dict[str, Any]:
    """From the first row, as far as it has it whole: long lists are shortened there, and rows may have been sorted."""
    row: dict[str, str] = next(csv.DictReader(io.StringIO(text, newline=""), restval=""), {})
    head: dict[str, Any] = {}
    if (spec := row.get("spec", "")).startswith("{") and "see summary.json" not in spec:
        head["spec"] = json.loads(spec)
    if (seeds := row.get("seed", "").split()) and all(seed.isdecimal() for seed in seeds):
        head["seeds"] = [int(seed) for seed in seeds]
    if physics := row.get("physics", "").strip():
        head["physics"] = physics
    if partial := row.get("partial", "").strip():
        head["partial"] = partial.lower() == "true"
    return head


def _stray(name: str, source: str, differing: str) -> ResultsError:
    return ResultsError(
        f"{name} of {source} does not belong with its summary.json: they differ in {printable(differing, 200)}. "
        "One is from another folder, or is left over from earlier results. "
        "Put back the right one, or move the wrong one away and repeat the command that wrote the folder."
    )
