"""What the numbers mean. The gateway's summary, which is computed without the bins' file, is the reference."""

from __future__ import annotations

import json
import math
from typing import Any

import numpy as np
import pytest
from pytest import approx

from jetrecoil import Client, NormalisationError, NormalisationWarning, Results


def test_a_histogram_follows_the_plotting_protocol(distributions: Results) -> None:
    thrust = distributions.histogram("thrust", "dipole")
    (axis,) = thrust.axes
    assert (thrust.kind, axis.label, axis.traits.circular, axis.traits.discrete) == ("COUNT", "1 − T", False, False)
    assert list(axis) == [(0.01, 0.05), (0.05, 0.1), (0.1, 0.3)] == [axis[0], axis[1], axis[-1]]
    assert axis == distributions.histogram("thrust", "jet-recoil").axes[0]
    assert axis != distributions.histogram("partons", "dipole").axes[0]
    with pytest.raises(IndexError):
        axis[len(axis)]

    entries = distributions.bins.where(observable="thrust", shower="dipole")["entries"]
    for method in (thrust.values, thrust.variances, thrust.counts):
        assert (method().dtype.name, method().tolist()) == ("float64", entries[1:-1])
        assert method(flow=True).tolist() == entries


def test_probabilities_sum_to_one_and_give_the_mean(distributions: Results) -> None:
    partons = distributions.histogram("partons", "dipole").probability()
    (mean,) = distributions.means.where(observable="partons", shower="dipole")
    counts = partons.axes[0].edges[:-1]
    assert partons.values(flow=True).sum() == approx(1)
    assert partons.values() @ counts == approx(mean["mean"])
    assert list(partons.variations) == ["MUR0.5_MUF1", "MUR2_MUF1"]
    for name, varied in partons.variations.items():
        assert np.average(counts, weights=varied.values()) == approx(mean[name], rel=0.03)


def test_a_density_counts_the_events_outside_its_axis(distributions: Results) -> None:
    thrust = distributions.histogram("thrust", "dipole")
    shares = thrust.values() / 2000
    assert shares.sum() < 0.95
    assert thrust.density().values() == approx(shares / [0.04, 0.05, 0.2])
    assert thrust.density(log=True).values() == approx(shares / np.log([5, 2, 3]))
    assert thrust.density().errors() == approx(thrust.density().values() / np.sqrt(thrust.values()))
    assert thrust.density().variances() == approx(thrust.density().errors() ** 2)
    assert thrust.density().counts() == approx(thrust.values())
    assert len(thrust.density().values(flow=True)) == 3
    assert thrust.probability().density().normalised().values() == approx(thrust.density().values())


def test_a_band_is_the_envelope_of_the_variations(distributions: Results, scan: Results) -> None:
    thrust = distributions.histogram("thrust", "dipole").density()
    rows = distributions.bins.where(observable="thrust", shower="dipole")[1:-1]
    curves = np.array([rows[f"sum_w{end}"] for end in ("", "_mur_half", "_mur_double")]) / 2000 / thrust.axes[0].widths
    assert np.array([varied.values() for varied in thrust.variations.values()]) == approx(curves[1:])
    assert np.array(thrust.band()) == approx(np.array([curves.min(axis=0), curves.max(axis=0)]))
    with pytest.raises(ValueError, match="no variations"):
        scan.histogram("multiplicity").band()


def test_the_lund_plane_is_a_density_per_jet_and_area(distributions: Results) -> None:
    plane = distributions.histogram("lund-density", "jet-recoil")
    eta, ln_kt = plane.axes
    rows = distributions.bins.where(observable="lund-density", shower="jet-recoil")
    assert plane.values().shape == (len(eta), len(ln_kt))
    assert plane.values(flow=True).ravel().tolist() == rows["sum_w"]

    (cell,) = rows.where(eta_low=1.0, bin_low=-3.0)
    density = plane.density().values()[list(eta).index((1, 1.5)), list(ln_kt).index((-3, -2.75))]
    assert density == approx(cell["sum_w"] / (2 * 2000 * 0.5 * 0.25)) and density > 0
    with pytest.raises(NormalisationError, match="per declustering"):
        plane.probability()


def test_sigma_is_that_of_a_scans_summary(scan: Results) -> None:
    points = [point for point in scan.points if point["observable"] != "multiplicity"]
    assert len(points) == 9
    for point in points:
        histogram = scan.histogram(point["observable"], alpha_s=point["alphaS"])
        ln_sigma, error = histogram.ln_sigma()
        assert histogram.ln_cut == approx(point["lnCut"])
        assert ln_sigma == approx(math.log(point["showerValue"]), abs=1e-9)
        assert error == approx(point["showerError"] / point["showerValue"], rel=2e-3)


def test_weights_get_their_common_factor_and_lose_the_bin_over_the_cut(scan: Results) -> None:
    c = scan.histogram("C", alpha_s=0.01)
    assert (c.axes[0].label, c.axes[0].traits.overflow) == ("ln(C/6)", False)
    assert scan.bins.where(observable="C", alpha_s=0.01)[-1]["sum_w"] > 0
    (sigma,) = scan.points.where(observable="C", alpha_s=0.01)["showerValue"]
    assert c.probability().values(flow=True).sum() / sigma == approx(1)
    assert c.density().values() / sigma == approx(c.normalised().values())
    with pytest.raises(NormalisationError, match="log=True"):
        c.density(log=True)


def test_bare_weights_come_with_a_warning(scan: Results) -> None:
    y23 = scan.histogram("y23", alpha_s=0.01)
    with pytest.warns(NormalisationWarning, match="ln_scale"):
        bare = y23.values()
    assert bare.tolist() == y23.sums().values().tolist()
    assert bare.tolist() == scan.bins.where(observable="y23", alpha_s=0.01)["sum_w"][1:-1]


def test_the_limit_has_a_shape_and_a_logarithm_but_no_probability(limit: Results) -> None:
    for point in limit.points.where(observable="y23"):
        y23 = limit.histogram("y23", lambda_=point["lambda"])
        assert math.expm1(y23.ln_sigma()[0] - point["lnReferenceValue"]) == approx(point["delta"], abs=1e-8)
        assert y23.normalised().values() @ y23.axes[0].widths == approx(1)
        with pytest.raises(NormalisationError, match="too small for floats"):
            y23.probability()
        with pytest.raises(NormalisationError, match="too small for floats"):
            y23.density()


def test_the_azimuth_is_normalised_to_all_its_entries(limit: Results) -> None:
    azimuth = limit.histogram("dpsi12", lambda_=-0.3)
    bins = limit.delta_psi.where(lambda_=-0.3)
    assert list(azimuth.axes[0]) == list(zip(bins["low"], bins["high"]))
    assert math.pi * azimuth.normalised().values() == approx(bins["plainRatio"])


def test_a_spin_observable_is_an_angle_with_an_entry_per_jet(client: Client) -> None:
    results = client.submit({"kind": "limit", "spin": True, "observables": "spin-all", "events": 300}).wait().fetch()
    angle = results.histogram("spin-all")
    assert math.pi * angle.normalised().values() == approx(results.spin["ratio"])
    assert results.points["effectiveEvents"] == [sum(angle.values())]
    assert results.bins["spin"][0] is True


@pytest.mark.parametrize("kind", ["distributions", "scan", "limit"])
def test_the_gateways_uhi_json_holds_the_same_histograms(
    kind: str, client: Client, request: pytest.FixtureRequest
) -> None:
    run = request.getfixturevalue(f"{kind}_run")
    theirs: dict[tuple[Any, ...], list[Any]] = {}
    for entry in json.loads(client._gateway.send("GET", f"runs/{run.id}/histograms?format=uhi")).values():
        key = tuple(map(entry["metadata"].get, ("shower", "observable", "alpha_s", "lambda", "variation")))
        theirs[key] = [*theirs.get(key, []), entry]

    for central in request.getfixturevalue(kind).histograms:
        for ours in (central.sums(), *central.variations.values()):
            strips = theirs.pop((ours.shower, ours.observable, ours.alpha_s, ours.lambda_, ours.variation))
            axis, metadata = ours.axes[-1], strips[0]["metadata"]
            assert axis.edges.tolist() == strips[0]["axes"][0]["edges"]
            assert (ours.events, ours.ln_scale) == (metadata["events"], metadata["ln_scale"])
            assert axis.traits.overflow == metadata["overflow_is_probability"]
            bins = len(axis) + 1 + axis.traits.overflow
            for name, numbers in ("values", ours.values(flow=True)), ("variances", ours.variances(flow=True)):
                assert np.atleast_2d(numbers).tolist() == [strip["storage"][name][:bins] for strip in strips]
    assert not theirs


def test_a_count_has_no_cut(scan: Results) -> None:
    with pytest.raises(NormalisationError, match="no cut"):
        scan.histogram("multiplicity").ln_sigma()


def test_a_choice_that_is_not_one_histogram_says_what_there_is(scan: Results) -> None:
    assert scan.histogram("y23", alpha_s=float(np.float32(0.015))).alpha_s == 0.015
    with pytest.raises(LookupError, match=r"3 histograms fit. Choose alpha_s from \[0.02, 0.015, 0.01\]"):
        scan.histogram("y23")
    with pytest.raises(LookupError, match=r"observable='thrust'. The choice is \[.*'y23'"):
        scan.histogram("thrust")
