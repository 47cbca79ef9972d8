"""How a gateway is found and trusted: by the same variables as on the command line."""

from __future__ import annotations

import ipaddress
import os
import ssl
import urllib.request
from pathlib import Path
from urllib.parse import quote, urlsplit

DEFAULT_SERVER = "http://127.0.0.1:8080"


def server_url(given: str | None) -> str:
    """Without any user name and password, which messages must not show."""
    text = (given or _variable("JETRECOIL_SERVER") or DEFAULT_SERVER).strip()
    try:
        url = urlsplit(text if "://" in text else f"http://{text}")
        if url.scheme in ("http", "https") and url.hostname and url.port != 0 and " " not in url.hostname:
            url.hostname.encode("idna")
            return f"{url.scheme}://{host_and_port(text)}{quote(url.path.rstrip('/'), safe='/%')}"
    except ValueError:
        pass
    raise ValueError(f"The server {text.rpartition('@')[2]!r} is not of the form http://HOST:PORT or https://HOST.")


def host_and_port(url: str) -> str:
    return urlsplit(url if "://" in url else f"//{url}").netloc.rpartition("@")[2]


def bearer_token(given: str | None) -> str | None:
    token = _variable("JETRECOIL_TOKEN") if given is None else given
    if token is None and (path := _variable("JETRECOIL_TOKEN_FILE")):
        try:
            token = Path(path).read_text("utf-8-sig", errors="replace")
        except OSError as error:
            raise ValueError(f"JETRECOIL_TOKEN_FILE: {path} cannot be read: {error.strerror}.") from None
        if not token.strip():
            raise ValueError(f"JETRECOIL_TOKEN_FILE: {path} is empty.")
    token = (token or "").strip()
    if not (token.isascii() and token.isprintable()):
        raise ValueError("The token must be one line of printable ASCII.")
    return token or None


def tls_context(given: str | os.PathLike[str] | None) -> ssl.SSLContext | None:
    """Trusts the file in place of the system's authorities. None if there is no file."""
    path = given or _variable("JETRECOIL_CA_CERTIFICATE")
    try:
        return ssl.create_default_context(cafile=os.fspath(path)) if path else None
    except OSError as error:
        raise ValueError(f"The CA certificate {path} cannot be read as PEM: {error.strerror}.") from None


def proxy_for(server: str) -> str | None:
    url = urlsplit(server)
    # A proxy's loopback is not ours, and the token must not go there.
    if _is_this_machine(url.hostname or "") or urllib.request.proxy_bypass(url.netloc):
        return None
    return urllib.request.getproxies().get(url.scheme)


def _is_this_machine(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost"
    address = getattr(address, "ipv4_mapped", None) or address
    return address.is_loopback or address.is_unspecified


def _variable(name: str) -> str | None:
    """An empty variable counts as not set."""
    return os.environ.get(name, "").strip() or None
