"""HTTP to a gateway, and errors that name what failed."""

from __future__ import annotations

import http.client
import json
import os
import socket
import ssl
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from typing import Any, TypeVar
from urllib.parse import urlsplit

from . import _settings
from ._errors import (
    AccessError,
    ConflictError,
    GatewayError,
    JetRecoilError,
    NotFoundError,
    Problem,
    SpecError,
    UnavailableError,
    printable,
)

T = TypeVar("T")

# A cluster answers 503 while it replaces a lost silo. Every request here can be repeated safely.
TRIES = 10
PAUSE = 1.0

_ERRORS: dict[int, type[GatewayError]] = {
    401: AccessError,
    403: AccessError,
    404: NotFoundError,
    409: ConflictError,
    **dict.fromkeys((408, 502, 503, 504), UnavailableError),
}

# For an answer that is not the gateway's own.
_PROXY_HINTS = {
    404: " If a proxy serves the gateway under a path, the server's address must end in that path.",
    413: " A proxy refuses a request of this size. In nginx, raise client_max_body_size.",
    502: " A proxy cannot reach the gateway.",
    504: " A proxy gave up waiting for the gateway. In nginx, raise proxy_read_timeout.",
}

_AUTHORITY = "ca_certificate or JETRECOIL_CA_CERTIFICATE"

# By OpenSSL's X509_V_ERR codes. Its own words say what is wrong, and these what to do.
_CERTIFICATE_ADVICE = {
    2: f"The file in {_AUTHORITY} holds an intermediate certificate, and not the root. Give the root's.",
    9: "Check this machine's clock.",
    10: "It must be renewed.",
    **dict.fromkeys((62, 64), "Call the gateway by a host name that its certificate has."),
}


class _TooSlow(UnavailableError):
    """The time for one request has run out, so it is not repeated."""


class Connection:
    def __init__(
        self, server: str | None, token: str | None, ca_certificate: str | os.PathLike[str] | None, timeout: float
    ) -> None:
        self.server = _settings.server_url(server)
        self.timeout = timeout
        self._token = _settings.bearer_token(token)
        self._tls = _settings.tls_context(ca_certificate)
        self._was_answered = False
        proxy = _settings.proxy_for(self.server)
        self._route = self.server + (f", through the proxy at {_settings.host_and_port(proxy)}," if proxy else "")

        # With these handlers alone, no redirect is followed and every status comes back as an answer.
        self._opener = urllib.request.OpenerDirector()
        self._opener.add_handler(urllib.request.ProxyHandler({urlsplit(self.server).scheme: proxy} if proxy else {}))
        self._opener.add_handler(urllib.request.HTTPHandler())
        self._opener.add_handler(urllib.request.HTTPSHandler(context=self._tls))
        self._opener.add_handler(urllib.request.UnknownHandler())

    def send(self, method: str, path: str, body: bytes | None = None, key: str | None = None) -> bytes:
        """Repeats the request after a 503, or if a gateway that has answered before is away."""
        for _ in range(TRIES - 1):
            try:
                return self.send_once(method, path, body, key)
            except UnavailableError as error:
                if isinstance(error, _TooSlow) or not (error.status == 503 or self._was_answered):
                    raise
            time.sleep(PAUSE)
        return self.send_once(method, path, body, key)

    def send_once(
        self, method: str, path: str, body: bytes | None = None, key: str | None = None, timeout: float | None = None
    ) -> bytes:
        request = urllib.request.Request(f"{self.server}/api/v1/{path}", body, method=method)
        if self._token:
            request.add_unredirected_header("Authorization", f"Bearer {self._token}")
        if key:
            request.add_header("Idempotency-Key", key)
        try:
            with self._opener.open(request, timeout=timeout or self.timeout) as response:
                answer: bytes = response.read()
        except (OSError, http.client.HTTPException) as error:
            raise self._network_error(error) from None
        if not 200 <= response.status < 300:
            raise self._refusal(response, answer)
        self._was_answered = True
        return answer

    def understand(self, answer: bytes, read: Callable[[Any], T]) -> T:
        try:
            return read(json.loads(answer))
        except (ValueError, LookupError, TypeError):
            raise GatewayError(f"{self._route} does not answer like a JetRecoil gateway.") from None

    def _network_error(self, error: Exception) -> GatewayError:
        cause = error.args[0] if isinstance(error, urllib.error.URLError) else error
        words = self._shown(getattr(cause, "verify_message", None) or getattr(cause, "strerror", None) or cause)
        if isinstance(cause, ssl.SSLCertVerificationError):
            advice = self._certificate_advice(cause.verify_code)
            return GatewayError(f"There is no secure connection to {self.server}: {words.rstrip('.')}. {advice}")
        if isinstance(cause, ssl.SSLError) and not isinstance(cause, (ssl.SSLEOFError, ssl.SSLZeroReturnError)):
            return GatewayError(f"There is no secure connection to {self.server}: {words}. Does it serve https?")
        if isinstance(cause, http.client.IncompleteRead):
            return UnavailableError(f"The answer of {self._route} broke off. Its log, or a proxy's, has the cause.")
        kind = _TooSlow if isinstance(cause, socket.timeout) else UnavailableError
        return kind(f"The gateway at {self._route} does not answer: {words.rstrip('.')}.")

    def _certificate_advice(self, code: int) -> str:
        if self._tls is None:
            return _CERTIFICATE_ADVICE.get(code, f"To trust its certificate, give {_AUTHORITY}.")
        return _CERTIFICATE_ADVICE.get(code, f"The file in {_AUTHORITY} does not vouch for it. Give its root's.")

    def _refusal(self, response: http.client.HTTPResponse, answer: bytes) -> JetRecoilError:
        """From RFC 9457 problem details, which a proxy's error page does not have."""
        status = response.status
        if 300 <= status < 400:
            place = self._shown(response.headers.get("Location", "another address"))
            return GatewayError(f"{self._route} redirects to {place}, which is not followed. Give that server.", status)
        kind = _ERRORS.get(status, GatewayError)
        try:
            details = json.loads(answer)
            if status == 400 and details.get("problems"):
                return SpecError(
                    [
                        Problem(self._shown(each["field"]), self._shown(each["message"]), each.get("line"))
                        for each in details["problems"]
                    ]
                )
            return kind(self._shown(details["detail"]), status)
        except (ValueError, LookupError, TypeError, AttributeError):
            if status >= 500:
                kind = UnavailableError
            hint = _PROXY_HINTS.get(status, "")
            if status == 400 and self.server.startswith("http:"):
                hint = " If it serves https, write https://."
            return kind(f"{self._route} answered {status} {self._shown(response.reason)}.{hint}", status)

    def _shown(self, text: object) -> str:
        """A server may repeat the request's headers in its complaint."""
        return printable(str(text).replace(self._token, "[token]") if self._token else text)
