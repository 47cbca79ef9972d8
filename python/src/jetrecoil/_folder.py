"""Result folders and their zip files."""

from __future__ import annotations

import os
import uuid
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from ._errors import ResultsError, printable
from ._foreign import TELLING_BYTES, check_one_run, describe, head_of
from ._growth import obstacle
from ._results import BINS_FILE, SUMMARY_FILE, Results, read_summary

POINTS_FILE = "points.json"
READ_FILES = (SUMMARY_FILE, BINS_FILE, POINTS_FILE, "fixed-order.json")


def load(path: str | os.PathLike[str]) -> Results:
    """The results in a folder, or in a zip file of one."""
    place = Path(path).expanduser()
    if not place.exists():
        raise FileNotFoundError(f"There is no result folder or zip file {place}.")
    if place.is_dir():
        return _results({name: (place / name).read_bytes() for name in READ_FILES if (place / name).is_file()}, place)
    with place.open("rb") as file:
        if not (start := file.read(TELLING_BYTES)).startswith(b"PK"):
            what = describe(start) or "some other file. Name the folder of a run."
            raise ResultsError(f"{place} is not a result folder or a zip file of one. It is {what}")
    with _opened(place, str(place)) as archive:
        return _read(archive, str(place))


def check_place(folder: str | os.PathLike[str]) -> None:
    if "://" in os.fspath(folder):
        raise ResultsError(f"{folder} is a URL. Write to a local path, and copy from there.")
    if (place := Path(folder).expanduser()).exists() and not place.is_dir():
        raise ResultsError(f"{place} is a file, not a folder.")


def unpack(content: IO[bytes], folder: str | os.PathLike[str], source: str) -> Results:
    """Every check comes before the first write."""
    place = Path(folder).expanduser()
    with _opened(content, f"The archive of {source}") as archive:
        _check_replaceable(place, _read(archive, source))
        files = {entry: _inside(place, entry.filename) for entry in archive.infolist() if not entry.is_dir()}
        if (damaged := archive.testzip()) is not None:
            raise zipfile.BadZipFile(f"{printable(damaged, 60)} is damaged")
        # The summary goes last, so that it never vouches for files that an interruption kept from coming.
        for entry in sorted(files, key=lambda entry: entry.filename == SUMMARY_FILE):
            _write(files[entry], archive.read(entry))
    return load(place)


@contextmanager
def _opened(file: Path | IO[bytes], name: str) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(file) as archive:
            yield archive
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise ResultsError(f"{name} is not a whole zip file of a result folder: {error}.") from None


def _read(archive: zipfile.ZipFile, source: str) -> Results:
    """The folder may lie at any depth. macOS adds shadows of all files, and Windows may part names by backslashes."""
    names = {name.replace("\\", "/"): name for name in archive.namelist() if not name.startswith("__MACOSX")}
    roots = {name[: -len(file)] for name in names if (file := name.rpartition("/")[2]) in (SUMMARY_FILE, POINTS_FILE)}
    if len(roots) != 1:
        raise ResultsError(f"{source} must hold one result folder, but has {len(roots)} with a {SUMMARY_FILE}.")
    root = roots.pop()
    return _results({file: archive.read(names[root + file]) for file in READ_FILES if root + file in names}, source)


def _results(files: dict[str, bytes], source: Path | str) -> Results:
    if SUMMARY_FILE not in files:
        advice = " It is a job's part: give it to 'jetrecoil merge', and load the sum." * (POINTS_FILE in files)
        raise ResultsError(f"{source} is not a result folder: it has no {SUMMARY_FILE}.{advice}")
    summary = read_summary(files.pop(SUMMARY_FILE), str(source))
    check_one_run(summary, files, str(source))
    return Results(summary, files.get(BINS_FILE), str(source))


def _check_replaceable(place: Path, new: Results) -> None:
    held: str | None
    if (place / "comparison.json").exists():
        held = "a comparison"
    elif (place / SUMMARY_FILE).exists():
        try:
            stored = _results({SUMMARY_FILE: (place / SUMMARY_FILE).read_bytes()}, place)
        except ResultsError as error:
            raise ResultsError(f"{error} It will not be overwritten: choose another folder.") from None
        held = obstacle(stored, new)
    elif any(place.glob("state/*.state")):
        held = "the state of an interrupted run"
    else:
        # An interrupted fetch leaves its points without a summary too, and may be repeated.
        part = head_of(POINTS_FILE, (place / POINTS_FILE).read_bytes()) if (place / POINTS_FILE).is_file() else {}
        held = None if part.get("spec", new.spec) == new.spec else "a job's part of a different spec"
    if held:
        raise ResultsError(f"The folder {place} holds {held}. Choose another folder.")


def _inside(place: Path, name: str) -> Path:
    """Links are resolved, so that none leads out either."""
    file = (place / name).resolve()
    if place.resolve() not in file.parents:
        raise ResultsError(f"The result file '{printable(name, 60)}' would lie outside {place}.")
    return file


def _write(file: Path, content: bytes) -> None:
    """Whole or not at all."""
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        draft.write_bytes(content)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)
