import json
import signal
import subprocess
import sys
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest


class Server:
    def __init__(self, process):
        self.process, self.address = process, process.stdout.readline().strip()
        self.url = urlsplit(self.address)

    def send(self, path, body=None, query=None, **headers):
        connection = HTTPConnection(self.url.hostname, self.url.port, timeout=60)
        target = f"{path}?{self.url.query if query is None else query}"
        connection.request("GET" if body is None else "POST", target, body and json.dumps(body), headers)
        return connection.getresponse()


@pytest.fixture(scope="session")
def serving():
    @contextmanager
    def started(*arguments, **settings):
        command = [sys.executable, "-m", "boolsteer", "app", "--no-browser", *map(str, arguments)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **settings) as process:
            try:
                yield Server(process)
            finally:
                process.send_signal(signal.SIGINT)
                process.wait(30)

    return started


@pytest.fixture(scope="session")
def server(serving):
    with serving() as one:
        yield one
