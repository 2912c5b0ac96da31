import socket

import pytest


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    """A test that reaches past loopback fails before it sends anything."""

    def refuse(*args, **kwargs):
        pytest.fail("This test tried to reach the network.")

    resolve = socket.getaddrinfo

    def loopback_only(host, *args, **kwargs):
        if host not in ("127.0.0.1", "localhost"):
            refuse()
        return resolve(host, *args, **kwargs)

    monkeypatch.setattr(socket, "getaddrinfo", loopback_only)
    # yfinance connects through libcurl, which Python's sockets never see.
    monkeypatch.setattr("curl_cffi.Curl.perform", refuse)
