"""Reading result folders, and writing them."""

from __future__ import annotations

import io
import json
import math
import shutil
import subprocess
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest
from pytest import approx
from servers import FIXTURES, PROGRAM, RUN_ID, Answer, StandIn, status

from jetrecoil import Client, Results, ResultsError, Run, load

Start = Callable[..., StandIn]
FIRST_RELEASES_COLUMNS = 13


def contents(folder: Path) -> dict[Path, bytes]:
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def with_bins(folder: Path, summary_from: Path, bins: bytes) -> Results:
    shutil.copy(summary_from / "summary.json", folder)
    (folder / "histograms.csv").write_bytes(bins)
    return load(folder)


def serving(stand_in: Start, files: dict[str, str]) -> Run:
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        for name, text in files.items():
            writer.writestr(name, text)
    return Client(stand_in(status(), Answer(200, archive.getvalue())).url).run(RUN_ID)


def test_a_folder_and_its_zip_files_hold_what_memory_does(scan: Results, scan_folder: Path, tmp_path: Path) -> None:
    flat = shutil.make_archive(str(tmp_path / "flat"), "zip", scan_folder)
    nested = shutil.make_archive(str(tmp_path / "nested"), "zip", scan_folder.parent, scan_folder.name)
    for results in map(load, (str(scan_folder), flat, nested)):
        assert (results.summary, list(results.bins)) == (scan.summary, list(scan.bins))
    assert (scan_folder / "plots/delta0.png").read_bytes().startswith(b"\x89PNG")
    assert (scan.partial, scan.seeds) == (False, [1])


@pytest.mark.parametrize(
    "name, table, column",
    [
        ("format-1/scan", "fits", "delta0"),
        ("format-1/distributions", "means", "mean"),
        ("format-1/fixed-order", "fixed_order", "largestChange"),
        ("format-2/limit", "points", "lambda"),
        ("format-3/variations", "means", "MUR2_MUF1"),
        ("301fccc/distributions", "means", "MUR2_MUF1"),
        ("301fccc/merged", "means", "mean"),
        ("301fccc/limit", "fits", "delta0"),
        ("301fccc/plugin", "fits", "delta0"),
        ("301fccc/fixed-order", "fixed_order", "largestChange"),
    ],
)
def test_the_tables_of_released_folders_open(name: str, table: str, column: str) -> None:
    results = load(FIXTURES / name)
    assert isinstance(getattr(results, table)[0][column], float)
    assert not (results.card or results.partial)


@pytest.mark.parametrize("name, events, seeds", [("distributions", 300, [1]), ("merged", 600, [2, 3])])
def test_the_histograms_of_released_folders_open(name: str, events: int, seeds: list[int]) -> None:
    results = load(FIXTURES / "301fccc" / name)
    assert (results.histogram("thrust").events, results.seeds) == (events, seeds)


def test_the_first_releases_bins_take_lambda_from_the_spec(tmp_path: Path) -> None:
    """The fixture keeps no CSV. The program writes one from its state, and that is cut to the columns of then."""
    released = FIXTURES / "format-1/scan"
    with pytest.raises(ResultsError, match="has no histograms.csv"):
        load(released).histograms
    copy = shutil.copytree(released, tmp_path / "copy")
    spec = json.dumps(load(released).spec).encode()
    subprocess.run([PROGRAM, "run", "-", "--out", copy], input=spec, check=True, capture_output=True)
    lines = (copy / "histograms.csv").read_bytes().splitlines()
    old = b"\n".join(b",".join(line.split(b",")[:FIRST_RELEASES_COLUMNS]) for line in lines)

    results = with_bins(tmp_path, released, old)
    assert results.bins.columns[-1] == "eta_high"
    assert results.histogram("multiplicity").lambda_ is None
    assert results.histogram("y23", alpha_s=0.004).ln_sigma()[0] == approx(math.log(3.4408973181391277e-29))


def test_a_fixed_order_run_has_no_histograms(client: Client) -> None:
    released = load(FIXTURES / "format-1/fixed-order")
    for results in (released, client.submit(released.spec).wait().fetch()):
        assert (results.histograms, results.fixed_order["verdict"]) == ((), ["pass"])
        with pytest.raises(LookupError, match="A fixed-order run has none"):
            results.histogram()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_bins_are_read_by_name_in_any_order(encoding: str, scan: Results, scan_folder: Path, tmp_path: Path) -> None:
    frame = scan.bins.to_pandas().assign(later='a "b", c').iloc[::-1, ::-1]
    results = with_bins(tmp_path, scan_folder, frame.to_csv(index=False, lineterminator="\r\n").encode(encoding))
    assert results.bins[0]["later"] == 'a "b", c'
    ours, theirs = (each.histogram("C", alpha_s=0.01).density().values().tolist() for each in (results, scan))
    assert ours == theirs


@pytest.mark.parametrize(
    "damage, message",
    [
        (lambda lines: lines[:-1], "do not make one whole histogram"),
        (lambda lines: lines[:5] + lines[6:], "do not make one whole histogram"),
        (lambda lines: lines + lines[1:], "do not make one whole histogram"),
        (lambda lines: [*lines[:9], lines[9][:20]], "line 10: there are 4 values"),
        (lambda lines: [line.replace(b"-Infinity", b"#NAME?") for line in lines], "line 2: bin_low cannot be '#NAME"),
        (lambda lines: [line.replace(b",", b";") for line in lines], "line 1: the header lacks shower"),
        (lambda lines: [], "the header lacks"),
    ],
)
def test_damaged_bins_are_refused(damage: Any, message: str, scan_folder: Path, tmp_path: Path) -> None:
    lines = damage((scan_folder / "histograms.csv").read_bytes().splitlines())
    with pytest.raises(ResultsError, match=message):
        with_bins(tmp_path, scan_folder, b"\n".join(lines)).histograms


@pytest.mark.parametrize(
    "summary, message",
    [("{", "is not JSON"), ("[]", "not a JetRecoil summary"), ('{"formatVersion": 2}', "has format 2")],
)
def test_a_foreign_summary_is_neither_read_nor_overwritten(
    summary: str, message: str, scan: Results, stand_in: Start, tmp_path: Path
) -> None:
    (tmp_path / "summary.json").write_text(summary)
    with pytest.raises(ResultsError, match=message):
        load(tmp_path)
    with pytest.raises(ResultsError, match="will not be overwritten"):
        serving(stand_in, {"summary.json": json.dumps(scan.summary)}).fetch(tmp_path)
    assert (tmp_path / "summary.json").read_text() == summary


def test_what_is_no_result_folder_is_named(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError, match="absent"):
        load(tmp_path / "absent")
    with pytest.raises(ResultsError, match="has no summary.json"):
        load(tmp_path)
    with pytest.raises(ResultsError, match="not a result folder or a zip file"):
        load(__file__)
    released = FIXTURES / "301fccc/merged"
    with pytest.raises(ResultsError, match="It is a Parquet table"):
        load(released / "histograms.parquet")
    with pytest.raises(ResultsError, match="It is compressed with gzip"):
        load(shutil.make_archive(str(tmp_path / "packed"), "gztar", released))
    cut = Path(shutil.make_archive(str(tmp_path / "cut"), "zip", released))
    cut.write_bytes(cut.read_bytes()[:2000])
    with pytest.raises(ResultsError, match="not a whole zip file"):
        load(cut)


def test_a_jobs_part_is_named_and_not_overwritten(scan: Results, stand_in: Start, tmp_path: Path) -> None:
    shutil.copy(FIXTURES / "301fccc/limit/points.json", tmp_path)
    with pytest.raises(ResultsError, match="jetrecoil merge"):
        load(tmp_path)
    with pytest.raises(ResultsError, match="a job's part"):
        serving(stand_in, {"summary.json": json.dumps(scan.summary)}).fetch(tmp_path)


@pytest.mark.parametrize("prefix", ["my runs/a/", "a\\"])
def test_zip_files_of_macos_and_windows_open_with_their_line_ends(prefix: str, tmp_path: Path) -> None:
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for file in (FIXTURES / "301fccc/merged").glob("*.*"):
            archive.writestr(prefix + file.name, b"\xef\xbb\xbf" + file.read_bytes().replace(b"\n", b"\r\n"))
            archive.writestr(f"__MACOSX/a/{file.name}", b"\0\5\26\7")
    assert load(tmp_path / "a.zip").histogram("thrust").events == 600


@pytest.mark.parametrize("file", ["summary.json", "histograms.csv"])
def test_a_pointer_of_git_lfs_is_named(file: str, tmp_path: Path) -> None:
    folder = shutil.copytree(FIXTURES / "301fccc/merged", tmp_path / "a")
    (folder / file).write_text("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n")
    with pytest.raises(ResultsError, match=f"{file} .* 'git lfs pull'"):
        load(folder).histograms


@pytest.mark.parametrize(
    "source, file",
    [
        ("distributions", "histograms.csv"),
        ("distributions", "points.json"),
        ("distributions", "summary.json"),
        ("fixed-order", "fixed-order.json"),
    ],
)
def test_a_file_of_another_run_is_refused(source: str, file: str, tmp_path: Path) -> None:
    folder = shutil.copytree(FIXTURES / "301fccc/merged", tmp_path / "a")
    shutil.copy(FIXTURES / "301fccc" / source / file, folder)
    with pytest.raises(ResultsError, match=f"(?=.*{file}).* does not belong with .* seed"):
        load(folder)


def test_bins_of_another_stage_of_the_run_are_refused(tmp_path: Path) -> None:
    released = FIXTURES / "301fccc/merged"
    with pytest.raises(ResultsError, match="histograms.csv .* the events of thrust"):
        with_bins(tmp_path, released, (released / "histograms.csv").read_bytes().replace(b",600,", b",500,")).histograms


@pytest.mark.parametrize(
    "spec, fields, message",
    [
        ({"seed": 2, "process": "gg"}, {}, "differ in process, seed"),
        ({"window": {"above": 3, "below": 8}}, {}, "differ in window.below"),
        ({"alphaS": [0.02, 0.015]}, {}, "differ in alphaS"),
        ({"bins": {"y23": [0, 1]}}, {}, "differ in bins.y23"),
        ({}, {"partial": True}, "complete results"),
        ({}, {"points": []}, "a run with more events"),
    ],
)
def test_another_runs_folder_is_not_overwritten(
    spec: dict[str, Any], fields: dict[str, Any], message: str, scan: Results, stand_in: Start, tmp_path: Path
) -> None:
    (tmp_path / "summary.json").write_text(json.dumps(scan.summary))
    before = contents(tmp_path)
    other = {**scan.summary, **fields, "spec": {**scan.spec, **spec}}
    with pytest.raises(ResultsError, match=message):
        serving(stand_in, {"histograms.csv": "", "summary.json": json.dumps(other)}).fetch(tmp_path)
    assert contents(tmp_path) == before


def test_sums_state_and_comparisons_are_not_overwritten(scan: Results, stand_in: Start, tmp_path: Path) -> None:
    run = serving(stand_in, {"summary.json": json.dumps(scan.summary)})
    (tmp_path / "summary.json").write_text(json.dumps({**scan.summary, "seeds": [1, 2]}))
    with pytest.raises(ResultsError, match="several seeds"):
        run.fetch(tmp_path)
    with pytest.raises(ResultsError, match="interrupted run"):
        run.fetch(shutil.copytree(FIXTURES / "format-1/interrupted-scan", tmp_path / "interrupted"))
    (tmp_path / "summary.json").rename(tmp_path / "comparison.json")
    with pytest.raises(ResultsError, match="a comparison"):
        run.fetch(tmp_path)


@pytest.mark.parametrize("name", ["../outside", "plots/../../outside", "{root}/outside", "link/outside"])
def test_a_zip_file_writes_nothing_outside_its_folder(
    name: str, scan: Results, stand_in: Start, tmp_path: Path
) -> None:
    (tmp_path / "out").mkdir()
    (tmp_path / "out/link").symlink_to(tmp_path)
    files = {"summary.json": json.dumps(scan.summary), "histograms.csv": "", name.format(root=tmp_path): "x"}
    with pytest.raises(ResultsError, match="would lie outside"):
        serving(stand_in, files).fetch(tmp_path / "out")
    assert [*tmp_path.iterdir(), *(tmp_path / "out").iterdir()] == [tmp_path / "out", tmp_path / "out/link"]


def test_a_url_or_a_file_is_no_folder(scan_run: Run) -> None:
    with pytest.raises(ResultsError, match="is a URL"):
        scan_run.fetch("root://host//path")
    with pytest.raises(ResultsError, match="is a file"):
        scan_run.fetch(__file__)
