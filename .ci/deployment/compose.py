"""Runs the services of docker-compose.yml as plain processes, with that file's commands, settings and health checks.

Only what a container would provide is replaced: host names, ports and folders.
"""

import os
import re
import secrets
import shlex
import shutil
import signal
import socket
import subprocess
import time
from contextlib import suppress
from graphlib import TopologicalSorter
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]
POSTGRES = "/usr/lib/postgresql/15/bin"
VARIABLE = re.compile(r"\$\$|\$\{(\w+)(?::([-?])([^}]*))?\}")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(condition, what, seconds=300):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.2)
    return found


def interpolate(text, variables):
    def value(found):
        if found[0] == "$$":
            return "$"
        assert variables.get(found[1]) or found[2] != "?", f"{found[1]}: {found[3]}"
        return variables.get(found[1]) or found[3] or ""

    return VARIABLE.sub(value, text)


class Compose:
    def __init__(self, folder, programs, **variables):
        self.folder, self.programs, self.running = folder, programs, {}
        self.text = (ROOT / "docker-compose.yml").read_text()
        self.secrets = {name: secrets.token_hex(24) for name in re.findall(r"\$\{(\w+):\?", self.text)}
        self.variables = self.secrets | variables
        self.services = yaml.safe_load(interpolate(self.text, self.variables))["services"]
        self.ports = {port: str(free_port()) for port in ("5432", "6379", "8000")}
        self.url = f"http://127.0.0.1:{self.ports['8000']}"

    def local(self, text):
        text = re.sub(r"(?:postgres|redis|0\.0\.0\.0)(?=:\d)", "127.0.0.1", str(text))
        return re.sub(rf"(?<=[: ])({'|'.join(self.ports)})\b", lambda found: self.ports[found[0]], text)

    def environment(self, name, replica=0):
        service = self.services[name]
        given = {**(self.variables if "env_file" in service else {}), **service["environment"]}
        found = {key: self.local(value) for key, value in given.items()}
        if "SETTLEDESK_PULSE_FILE" in found:
            found["SETTLEDESK_PULSE_FILE"] = str(self.folder / f"{name}-{replica}.pulse")
        image = {"PATH": f"{self.programs}:{POSTGRES}:/usr/bin:/bin", "SETTLEDESK_DATA": str(self.folder / "data")}
        return {**image, "LANG": "C.UTF-8", "PGPORT": self.ports["5432"], **found}

    def _cluster(self):
        """What the image's entry point does. Returns how to run the server, which must not be as root."""
        given, cluster = self.environment("postgres"), self.folder / "postgres"
        cluster.mkdir()
        (password := cluster / "password").write_text(given["POSTGRES_PASSWORD"])
        user = {"user": "postgres"} if os.geteuid() == 0 else {}
        if user:
            self.folder.chmod(0o711)
            shutil.chown(cluster, "postgres")
        options = [f"--username={given['POSTGRES_USER']}", f"--pwfile={password}", "--auth=scram-sha-256", "--no-sync"]
        options += given["POSTGRES_INITDB_ARGS"].split()
        quietly = {"env": given, "cwd": cluster, "check": True, "stdout": subprocess.DEVNULL, **user}
        subprocess.run(["initdb", *options, "data"], **quietly)
        creating = f"CREATE DATABASE {given['POSTGRES_DB']}\n".encode()
        subprocess.run(["postgres", "--single", "-D", "data", "postgres"], input=creating, **quietly)
        return ["-D", str(cluster / "data"), "-k", "", "-h", "127.0.0.1"], user

    def start(self, name):
        service, options, user = self.services[name], [], {}
        command = shlex.split(service["command"]) if isinstance(service["command"], str) else service["command"]
        if name == "postgres":
            options, user = self._cluster()
        elif name == "redis":
            options = ["--port", self.ports["6379"], "--bind", "127.0.0.1"]
        self.running[name] = []
        for replica in range(service.get("deploy", {}).get("replicas", 1)):
            with (self.folder / f"{name}.log").open("ab") as log:
                how = {"env": self.environment(name, replica), "cwd": self.folder, "start_new_session": True, **user}
                process = subprocess.Popen([*map(self.local, command), *options], stdout=log, stderr=log, **how)
            self.running[name].append(process)

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()

    def is_healthy(self, name):
        assert all(process.poll() is None for process in self.running[name]), self.log(name)[-3000:]
        kind, *test = map(self.local, self.services[name]["healthcheck"]["test"])
        command = ["sh", "-c", *test] if kind == "CMD-SHELL" else test
        return all(
            subprocess.run(command, env=self.environment(name, replica), capture_output=True).returncode == 0
            for replica in range(len(self.running[name]))
        )

    def wait_until(self, name, condition="service_healthy"):
        if condition == "service_healthy":
            wait_for(lambda: self.is_healthy(name), name)
        else:
            assert self.running[name][0].wait() == 0, self.log(name)[-3000:]

    def up(self):
        needs = {name: service.get("depends_on", {}) for name, service in self.services.items()}
        for name in TopologicalSorter(needs).static_order():
            for needed, how in needs[name].items():
                self.wait_until(needed, how["condition"])
            self.start(name)
        for name in ("worker", "beat", "web"):
            self.wait_until(name)

    def run(self, *command, **environment):
        """As `docker compose exec web ...`."""
        given = self.environment("web") | environment
        return subprocess.run(command, env=given, cwd=self.folder, capture_output=True, text=True)

    def kill(self, name):
        for process in self.running.pop(name):
            if name == "postgres":  # whose children lead groups of their own
                process.send_signal(signal.SIGQUIT)
                process.wait()
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    def down(self):
        for name in reversed(list(self.running)):
            self.kill(name)
