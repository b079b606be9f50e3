"""A finals2000A file as the IERS would publish it some days after the shipped one, and a local server for it."""

import contextlib
import functools
import http.server
import threading
from pathlib import Path

import astropy_iers_data

DAYS_LATER = 5


@functools.cache
def newer_finals():
    """The first predictions have become measurements."""
    lines = Path(astropy_iers_data.IERS_A_FILE).read_bytes().splitlines(keepends=True)
    first = next(at for at, line in enumerate(lines) if line[57:58] == b"P")
    for at in range(first, first + DAYS_LATER):
        lines[at] = lines[at].replace(b"P", b"I")
    return b"".join(lines)


@contextlib.contextmanager
def serving(content, monkeypatch, status=200, length=None):
    """The address of a server on this machine that answers with `content`."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(status)
            self.send_header("Content-Length", str(length or len(content)))
            self.end_headers()
            self.wfile.write(content)

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/finals2000A.all"
        finally:
            server.shutdown()
