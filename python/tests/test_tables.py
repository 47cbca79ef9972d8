"""The summary's lists and the bins, as tables."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from jetrecoil import Client, Results, Table


def test_the_bins_are_what_pandas_reads_from_the_file(scan: Results, scan_folder: Path) -> None:
    ours = scan.bins.to_pandas().dropna(axis="columns", how="all")
    theirs = pd.read_csv(scan_folder / "histograms.csv", float_precision="round_trip", dtype={"physics": str})
    pd.testing.assert_frame_equal(ours, theirs[ours.columns], check_dtype=False, check_exact=True)
    assert (ours.is_probability.dtype, ours.entries.dtype, ours.bin_low.dtype) == (bool, int, float)


def test_fits_and_points_are_the_summarys(scan: Results) -> None:
    assert list(scan.fits) == scan.summary["fits"]
    assert scan.points.to_pandas().delta.tolist() == [point["delta"] for point in scan.summary["points"]]
    assert scan.points.where(observable="y23", alpha_s=0.1 * 0.1)["lnCut"] == [approx(-42)]
    assert not scan.means and scan.means.to_pandas().empty and not scan.means.where(shower="dipole")
    with pytest.raises(KeyError, match="no column 'delta_zero', only shower"):
        scan.fits["delta_zero"]


def test_jet_rates_have_a_row_for_each_resolution(distributions: Results) -> None:
    rates = distributions.jet_rates.where(shower="dipole", jets=2)
    durham = distributions.histogram("durham23", "dipole").probability()
    assert rates["yCut"] == durham.axes[0].edges.tolist()
    assert rates["rate"] == approx(durham.values(flow=True).cumsum()[:-1])
    assert rates[0]["MUR2_MUF1"] > rates[0]["rate"] > rates[0]["MUR0.5_MUF1"]


def test_a_report_has_a_card_and_histograms_with_and_without_a_cut(client: Client) -> None:
    spec = {"kind": "report", "events": 20, "multiplicity": {"alphaS": [0.04, 0.03, 0.02]}}
    report = client.submit(spec).wait().fetch()
    assert report.card["test"] == report.summary["card"]["tests"]
    assert report.card.where(test="y23")["value"] == report.fits.where(observable="y23")["delta0"]
    assert set(report.card["showerVerdict"]) == {"inconclusive"}
    assert set(report.fixed_order["test"]) == {"recoil", "composition", "separated"}
    assert report.fixed_order.where(test="separated")["failing"] == [0]
    assert report.card.where(test="composition")["counts"] == [False]
    assert report.card.where(test="separated")["counts"] == [True]
    assert report.histogram("BT").ln_cut == approx(-420_000)
    assert report.histogram("multiplicity", alpha_s=0.04).ln_cut is None


def test_a_table_shows_its_first_rows_and_keeps_text_as_text() -> None:
    table = Table([{"name": "<b>\x1b", "δ": 1 / 3}, {"name": "two"}])
    assert repr(table) == "name  δ\n<b>   0.333333\ntwo\n(2 rows)"
    assert "<td>&lt;b&gt; </td>" in table._repr_html_()
    assert repr(Table({"n": n} for n in range(99))).endswith("\n29\n(30 of 99 rows)")


def test_the_standard_library_is_enough(scan: Results, scan_folder: Path) -> None:
    script = (
        "import jetrecoil, sys; results = jetrecoil.load(sys.argv[1]);"
        "print(results.histogram('y23', alpha_s=0.01).density().values()); results.fits.to_pandas()"
    )
    bare = subprocess.run([sys.executable, "-S", "-c", script, scan_folder], capture_output=True, text=True)
    assert bare.stdout == f"{scan.histogram('y23', alpha_s=0.01).density().values().tolist()}\n"
    assert "ImportError: to_pandas() needs pandas" in bare.stderr
