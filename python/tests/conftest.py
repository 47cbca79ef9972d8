"""One gateway and one small run of each kind, shared by all tests."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest
from servers import REPOSITORY, TOKEN, Answer, Gateway, StandIn

from jetrecoil import Client, Results, Run, _client, _connection


@pytest.fixture(scope="session", autouse=True)
def surroundings() -> Iterator[None]:
    """No setting of the user's leads a test to a real server, and no test waits for long between requests."""
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            if name.startswith("JETRECOIL_") or name.lower().endswith("_proxy"):
                patch.delenv(name)
        patch.setenv("PYTHONPATH", str(REPOSITORY / "python/src"))
        patch.setenv("MPLBACKEND", "agg")
        patch.setattr(_client, "POLL_INTERVAL", 0.05)
        patch.setattr(_connection, "PAUSE", 0.02)
        yield


@pytest.fixture(scope="session")
def gateway(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Gateway]:
    gateway = Gateway(tmp_path_factory.mktemp("gateway"))
    yield gateway
    gateway.stop()


@pytest.fixture(scope="session")
def client(gateway: Gateway) -> Client:
    return Client(gateway.url, token=TOKEN)


@pytest.fixture
def named_gateway(gateway: Gateway, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JETRECOIL_SERVER", gateway.url)
    monkeypatch.setenv("JETRECOIL_TOKEN", TOKEN)


@pytest.fixture
def stand_in() -> Iterator[Callable[..., StandIn]]:
    started: list[StandIn] = []

    def start(*answers: Answer) -> StandIn:
        started.append(StandIn(*answers))
        return started[-1]

    yield start
    for server in started:
        server.stop()


@pytest.fixture(scope="session")
def distributions_run(client: Client) -> Run:
    spec = {
        "kind": "distributions",
        "showers": ["jet-recoil", "dipole"],
        "observables": ["thrust", "partons", "lund-density", "jet-rates"],
        "bins": {"thrust": [0.01, 0.05, 0.1, 0.3]},
        "variations": True,
        "events": 2000,
    }
    return client.submit(spec).wait()


@pytest.fixture(scope="session")
def scan_run(client: Client) -> Run:
    spec = {
        "observables": ["y23", "C", "slice", "multiplicity"],
        "alphaS": [0.02, 0.015, 0.01],
        "multiplicity": {"alphaS": [0.04]},
        "events": 500,
    }
    return client.submit(spec).wait()


@pytest.fixture(scope="session")
def limit_run(client: Client) -> Run:
    spec = {"kind": "limit", "observables": ["y23", "dpsi12"], "lambda": [-0.3, -0.42], "events": 1000}
    return client.submit(spec).wait()


@pytest.fixture(scope="session")
def distributions(distributions_run: Run) -> Results:
    return distributions_run.fetch()


@pytest.fixture(scope="session")
def scan(scan_run: Run) -> Results:
    return scan_run.fetch()


@pytest.fixture(scope="session")
def limit(limit_run: Run) -> Results:
    return limit_run.fetch()


@pytest.fixture(scope="session")
def scan_folder(scan_run: Run, tmp_path_factory: pytest.TempPathFactory) -> Path:
    """Not to be changed."""
    folder = tmp_path_factory.mktemp("scan")
    scan_run.fetch(folder)
    return folder
