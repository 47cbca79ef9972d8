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
from ._growth import obstacle
from ._results import BINS_FILE, SUMMARY_FILE, Results, read_summary


def load(path: str | os.PathLike[str]) -> Results:
    """The results in a folder, or in a zip file of one."""
    place = Path(path).expanduser()
    if not place.exists():
        raise FileNotFoundError(f"There is no result folder or zip file {place}.")
    if not place.is_dir():
        with _opened(place, str(place)) as archive:
            return _read(archive, str(place))
    if not (place / SUMMARY_FILE).is_file():
        raise ResultsError(f"{place} is not a result folder: it has no {SUMMARY_FILE}.")
    bins = (place / BINS_FILE).read_bytes() if (place / BINS_FILE).is_file() else None
    return Results(read_summary((place / SUMMARY_FILE).read_bytes(), str(place)), bins, str(place))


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
    """A zip file that was made from a folder has the files under that folder's name."""
    names = archive.namelist()
    roots = [name[: -len(SUMMARY_FILE)] for name in names if name.rpartition("/")[2] == SUMMARY_FILE]
    if len(roots) != 1:
        raise ResultsError(f"{source} must hold one result folder, but has {len(roots)} files named {SUMMARY_FILE}.")
    bins = archive.read(roots[0] + BINS_FILE) if roots[0] + BINS_FILE in names else None
    return Results(read_summary(archive.read(roots[0] + SUMMARY_FILE), source), bins, source)


def _check_replaceable(place: Path, new: Results) -> None:
    held: str | None
    if (place / "comparison.json").exists():
        held = "a comparison"
    elif (place / SUMMARY_FILE).exists():
        try:
            held = obstacle(load(place), new)
        except ResultsError as error:
            raise ResultsError(f"{error} It will not be overwritten: choose another folder.") from None
    else:
        held = "the state of an interrupted run" if any(place.glob("state/*.state")) else None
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
