"""Settings, proxies, faults and progress, against stand-ins."""

from __future__ import annotations

import io
import socket
import ssl
import subprocess
import sys
import traceback
import zipfile
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import pytest
from servers import FIXTURES, RUN_ID, TOKEN, Answer, StandIn, status

from jetrecoil import Client, GatewayError, ResultsError, RunError, UnavailableError, _connection

Start = Callable[..., StandIn]
BUSY = Answer(503, {"detail": "A part of the cluster did not answer."})
DROPPED = Answer(0)
CUT_SHORT = Answer(200, b"{", {"Content-Length": "100"})


def test_the_server_is_the_argument_the_variable_or_the_local_one(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JETRECOIL_SERVER", " ")
    assert Client().server == "http://127.0.0.1:8080"
    monkeypatch.setenv("JETRECOIL_SERVER", "farm.invalid:81/jets/")
    assert Client().server == "http://farm.invalid:81/jets"
    assert repr(Client("https://me:secret@farm.invalid", token=TOKEN)) == "Client('https://farm.invalid')"


@pytest.mark.parametrize(
    "settings, message",
    [
        ({"server": "ftp://me:secret@farm.invalid"}, "not of the form"),
        ({"server": "farm.invalid:port"}, "not of the form"),
        ({"token": "secret\nline"}, "printable ASCII"),
        ({"ca_certificate": __file__}, "cannot be read as PEM"),
    ],
)
def test_a_bad_setting_is_refused_at_once_and_shows_no_secret(settings: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message) as error:
        Client(**settings)
    assert "secret" not in str(error.value)


def test_the_token_may_be_in_a_file(stand_in: Start, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    server = stand_in(status())
    (tmp_path / "token").write_text(f"{TOKEN}\r\n", "utf-8-sig")
    monkeypatch.setenv("JETRECOIL_TOKEN_FILE", str(tmp_path / "token"))
    Client(server.url).run(RUN_ID)
    assert server.requests[0].headers["Authorization"] == f"Bearer {TOKEN}"


def test_a_redirect_is_not_followed(stand_in: Start) -> None:
    elsewhere = stand_in(status())
    server = stand_in(Answer(302, headers={"Location": elsewhere.url}))
    with pytest.raises(GatewayError, match=f"redirects to {elsewhere.url}"):
        Client(server.url, token=TOKEN).run(RUN_ID)
    assert not elsewhere.requests


@pytest.mark.parametrize(
    "days, address, trusted, flaw",
    [
        (-1, "127.0.0.1", "root", "has expired. It must be renewed.$"),
        (1, "127.0.0.2", "root", "mismatch.*by a host name that its certificate has.$"),
        (1, "127.0.0.1", "middle", "holds an intermediate certificate"),
        (1, "127.0.0.1", "other", "does not vouch for it"),
    ],
)
def test_the_flaw_of_a_certificate_is_named(tmp_path: Path, days: int, address: str, trusted: str, flaw: str) -> None:
    def issue(name: str, signer: str, extension: str, days: int = 1) -> None:
        (tmp_path / "extensions").write_text(extension)
        for command in (
            f"req -new -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN={name} -keyout {name}.key -out csr",
            f"x509 -req -in csr -days {days} -extfile extensions -out {name} {signer}",
        ):
            subprocess.run(["openssl", *command.split()], cwd=tmp_path, check=True, capture_output=True)

    authority = "basicConstraints=critical,CA:true\nkeyUsage=keyCertSign"
    issue("root", "-key root.key", authority)
    issue("other", "-key other.key", authority)
    issue("middle", "-CA root -CAkey root.key", authority)
    issue("own", "-CA middle -CAkey middle.key", f"subjectAltName=IP:{address}", days)
    (tmp_path / "chain").write_text((tmp_path / "own").read_text() + (tmp_path / "middle").read_text())
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(tmp_path / "chain", tmp_path / "own.key")
    server = StandIn(status(), tls=tls)
    client = Client(server.url, ca_certificate=tmp_path / trusted)
    # From Python 3.13 on, an intermediate can stand for its root.
    assert client._gateway._tls
    client._gateway._tls.verify_flags = ssl.VERIFY_DEFAULT
    try:
        with pytest.raises(GatewayError, match=flaw):
            client.run(RUN_ID)
    finally:
        server.stop()


@pytest.mark.parametrize(
    "answer, cause",
    [
        (Answer(400, b"<html>"), "write https://"),
        (Answer(413, b"<html>"), "client_max_body_size"),
        (Answer(504, b"<html>"), "proxy_read_timeout"),
        (CUT_SHORT, "broke off"),
    ],
)
def test_what_a_proxy_does_to_an_answer_is_explained(stand_in: Start, answer: Answer, cause: str) -> None:
    with pytest.raises(GatewayError, match=cause):
        Client(stand_in(answer).url).submit({})


def test_a_figure_that_is_missing_is_named_and_costs_no_data(stand_in: Start, tmp_path: Path) -> None:
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files:
        files.write(FIXTURES / "301fccc/distributions/summary.json", "summary.json")
        files.write(FIXTURES / "301fccc/distributions/histograms.csv", "histograms.csv")
        files.writestr("MISSING.txt", "plots/a.png: The axis is empty.\n")
    with pytest.raises(ResultsError, match="could not make plots/a.png: The axis is empty.$"):
        Client(stand_in(status(), Answer(200, archive.getvalue())).url).run(RUN_ID).fetch(tmp_path)
    assert sorted(file.name for file in tmp_path.iterdir()) == ["histograms.csv", "summary.json"]


def test_an_error_shows_neither_the_token_nor_control_characters(stand_in: Start) -> None:
    server = stand_in(Answer(401, {"detail": f"\x1b[2JBearer {TOKEN} is unknown"}))
    with pytest.raises(GatewayError) as error:
        Client(server.url, token=TOKEN).runs()
    assert str(error.value) == " [2JBearer [token] is unknown"
    assert TOKEN not in "".join(traceback.format_exception(error.type, error.value, error.tb))


def test_a_proxy_is_used_but_not_for_loopback(stand_in: Start, monkeypatch: pytest.MonkeyPatch) -> None:
    server, proxy = stand_in(status()), stand_in(Answer(502, b"<html>"))
    monkeypatch.setenv("http_proxy", proxy.url.replace("//", "//me:secret@"))
    Client(server.url, token=TOKEN).run(RUN_ID)
    Client(server.url.replace("127.0.0.1", "localhost"), token=TOKEN).run(RUN_ID)
    assert (len(server.requests), len(proxy.requests)) == (2, 0)

    with pytest.raises(UnavailableError, match=r"through the proxy at 127\.0\.0\.1:\d+, answered 502"):
        Client("farm.invalid").run(RUN_ID)
    assert [request.path for request in proxy.requests] == [f"http://farm.invalid/api/v1/runs/{RUN_ID}"]


def test_a_submission_is_repeated_with_the_same_key(stand_in: Start) -> None:
    server = stand_in(BUSY, status(), DROPPED, CUT_SHORT, status())
    client = Client(server.url)
    assert [client.submit({}).id, client.submit({}).id] == [RUN_ID, RUN_ID]
    keys = [request.headers["Idempotency-Key"] for request in server.requests]
    assert keys[0] == keys[1] != keys[2] == keys[3] == keys[4]


@pytest.mark.parametrize("answer, tries", [(BUSY, _connection.TRIES), (DROPPED, 1)])
def test_tries_are_limited_and_a_wrong_address_gets_one(stand_in: Start, answer: Answer, tries: int) -> None:
    server = stand_in(answer)
    with pytest.raises(UnavailableError, match="not answer"):
        Client(server.url).runs()
    assert len(server.requests) == tries


def test_a_silent_server_times_out() -> None:
    with socket.create_server(("127.0.0.1", 0)) as silent:
        with pytest.raises(UnavailableError, match="does not answer: timed out"):
            Client(f"127.0.0.1:{silent.getsockname()[1]}", timeout=0.05).runs()


@pytest.mark.parametrize("body", [b"<html>", [], {"id": 1}])
def test_another_service_is_not_taken_for_a_gateway(stand_in: Start, body: Any) -> None:
    with pytest.raises(GatewayError, match="does not answer like a JetRecoil gateway"):
        Client(stand_in(Answer(200, body)).url).submit({})


def test_waiting_outlasts_any_outage_and_tells_of_it_once(stand_in: Start, capsys: pytest.CaptureFixture[str]) -> None:
    held_up = status("queued", note="No worker is there.")
    outage = [*[BUSY] * 2 * _connection.TRIES, Answer(502, b"<html>"), DROPPED, CUT_SHORT]
    Client(stand_in(held_up, held_up, held_up, *outage, status(name="mine")).url).run(RUN_ID).wait()
    shown = capsys.readouterr()
    assert shown.err.count("No worker is there.\n") == 1
    assert shown.err.count("A part of the cluster did not answer. Waiting for it to come back.\n") == 1
    assert shown.err.endswith("mine: 100%, completed\n")
    assert "\r" not in shown.err and not shown.out


def test_a_failed_run_raises_its_cause(stand_in: Start, capsys: pytest.CaptureFixture[str]) -> None:
    with pytest.raises(RunError, match="failed: The plug-in threw. fetch"):
        Client(stand_in(status("failed", error="The plug-in threw.")).url).run(RUN_ID).wait(progress=False)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("notebook", [False, True])
def test_a_terminal_and_a_notebook_get_one_line_that_is_drawn_over(
    notebook: bool, stand_in: Start, capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("COLUMNS", "80")
    if notebook:
        ipython: Any = SimpleNamespace(get_ipython=lambda: SimpleNamespace(kernel=object()))
        monkeypatch.setitem(sys.modules, "IPython", ipython)
    else:
        monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    half = status("running", name="a\nb", progress=0.5, secondsLeft=150)
    Client(stand_in(half, half, half, status(name="a\nb")).url).run(RUN_ID).wait()
    bars = "\ra b [##########----------] 50%, 2.5 min left\ra b [####################] 100%, completed  \n"
    assert capsys.readouterr() == ((bars, "") if notebook else ("", bars))
