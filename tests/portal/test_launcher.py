"""`settledesk up` with its real servers, worker and web server."""

import json
import os
import signal
import socket
import stat
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import psutil
import pytest

from portal.launcher.up import is_healthy

ROOT = Path(__file__).resolve().parents[2]
# The product's own settings and embedded servers, whatever this shell has set.
OWN = ("DJANGO_SETTINGS_MODULE", "DATABASE_URL", "REDIS_URL")
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in OWN}


def command(data, *arguments):
    return [sys.executable, str(ROOT / "manage.py"), *arguments, "--data", str(data)]


def finish(data, *arguments):
    return subprocess.run(command(data, *arguments), env=ENVIRONMENT, capture_output=True, text=True, timeout=300)


def alive(processes):
    def runs(process):
        try:
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return [process for process in processes if runs(process)]


class Launch:
    def __init__(self, data, port, *flags):
        self.data, self.address = data, f"http://127.0.0.1:{port}"
        arguments = command(data, "up", "--port", str(port), *flags)
        self.process = subprocess.Popen(arguments, env=ENVIRONMENT, cwd="/", stdout=subprocess.PIPE, text=True)
        assert any(self.address in line for line in self.process.stdout), "it never said that it was ready"
        self.family = psutil.Process(self.process.pid).children(recursive=True)

    def call(self, path, body=None):
        token = (self.data / "operator.token").read_text().strip()
        headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
        request = urllib.request.Request(f"{self.address}/api/v1/{path}", body and json.dumps(body).encode(), headers)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as answer:
            return json.load(answer)


@pytest.fixture
def launch():
    launches = []

    def start(*arguments):
        launches.append(Launch(*arguments))
        return launches[-1]

    yield start
    for started in launches:
        started.process.terminate()
        started.process.communicate()


@pytest.fixture
def port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.mark.slow
def test_an_installation_survives_being_killed_and_stops_without_a_trace(launch, port, tmp_path):
    data = tmp_path / ("a folder with a path too long for a socket " * 2).strip()
    first = launch(data, port, "--simulation")
    first.call("simulation/reset/", {"now": "2026-06-08T22:00:00+02:00"})
    assert (
        finish(data, "up", "--port", str(port)).stderr
        == f"settledesk: the installation in {data} is already running.\n"
    )
    assert [path for path in (data, *data.iterdir()) if path.stat().st_mode & (stat.S_IRWXG | stat.S_IRWXO)] == []

    # The launcher and each server's main process die at once, and leave their children behind.
    for process in [psutil.Process(first.process.pid), *psutil.Process(first.process.pid).children()]:
        process.suspend()
    for process in [*psutil.Process(first.process.pid).children(), psutil.Process(first.process.pid)]:
        process.kill()
    first.process.wait()

    second = launch(data, port)
    assert alive(first.family) == []
    job = second.call("simulation/advance/", {"to": "2026-06-08T23:00:00+02:00"})
    while (state := second.call(f"jobs/{job['id']}/")["state"]) in ("queued", "running"):
        time.sleep(0.1)
    assert (state, [cycle["business_date"] for cycle in second.call("cycles/")["results"]]) == ("done", ["2026-06-09"])

    second.process.send_signal(signal.SIGINT)
    assert second.process.wait(120) == 0
    assert (alive(second.family), is_healthy(second.address)) == ([], False)
    count = "from portal.models import Token; print(Token.objects.count())"
    assert finish(data, "shell", "--no-imports", "-c", count).stdout == "1\n"


def test_a_port_in_use_gets_one_line(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = finish(tmp_path, "up", "--port", str(port))
    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr == f"settledesk: port {port}: Address already in use. Choose another with --port.\n"


def test_an_old_python_gets_one_line(tmp_path):
    for name in ("run", "requirements.txt", "requirements-dev.txt"):
        (tmp_path / name).write_bytes((ROOT / name).read_bytes())
    old = tmp_path / "python3.9"
    old.write_text('#!/bin/sh\n[ "$1" = -V ] && echo "Python 3.9.2"\n')
    old.chmod(0o755)
    result = subprocess.run(["sh", tmp_path / "run"], env=os.environ | {"PYTHON": str(old)}, capture_output=True)
    assert (result.returncode, result.stderr) == (
        1,
        b"settledesk: needs Python 3.11 or newer, and found Python 3.9.2.\n",
    )
