"""Where an installation keeps its files, and how its processes find each other."""

import fcntl
import hashlib
import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from portal.launcher import LaunchError

# A socket's path is limited to about 100 bytes, of which its own name takes up to 20.
LONGEST_SOCKET_FOLDER = 80


class AlreadyRunning(LaunchError):
    pass


@dataclass(frozen=True)
class Installation:
    data: Path

    @classmethod
    def from_environment(cls) -> "Installation":
        usual = Path(os.environ.get("XDG_DATA_HOME", "~/.local/share"), "settledesk")
        return cls(Path(os.environ.get("SETTLEDESK_DATA") or usual).expanduser().resolve())

    @property
    def cluster(self) -> Path:
        return self.data / "postgres"

    @property
    def logs(self) -> Path:
        return self.data / "logs"

    @property
    def sockets(self) -> Path:
        beside = self.data / "run"
        # Commas and spaces separate folders in PostgreSQL's settings.
        if len(os.fsencode(beside)) <= LONGEST_SOCKET_FOLDER and quote(str(beside)) == str(beside):
            return beside
        digest = hashlib.sha256(os.fsencode(self.data)).hexdigest()[:16]
        return Path("/tmp", f"settledesk-{os.geteuid()}-{digest}")

    @property
    def database_url(self) -> str:
        return f"postgres://settledesk@/settledesk?host={self.sockets}"

    @property
    def redis_url(self) -> str:
        return f"unix://{self.sockets}/redis.sock"

    def create_folders(self) -> None:
        for folder in (self.data, self.logs, self.sockets):
            try:
                folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            except OSError as error:
                raise LaunchError(f"cannot make {folder}: {error.strerror}.") from error
            found = folder.lstat()
            if not stat.S_ISDIR(found.st_mode) or found.st_uid != os.geteuid():
                raise LaunchError(f"{folder} belongs to another user. Choose a folder with --data.")
            if folder != self.data:  # which may be a folder that the user keeps other things in
                folder.chmod(0o700)

    def read(self, name: str) -> str:
        """The text of one of the installation's small files, or nothing."""
        try:
            return (self.data / name).read_text().strip()
        except OSError:
            return ""

    def write(self, name: str, text: str) -> None:
        """Replaces a file at once, readable by its owner alone."""
        draft = self.data / f"{name}.new"
        with open(draft, "w", opener=lambda path, flags: os.open(path, flags, 0o600)) as file:
            file.write(f"{text}\n")
        draft.replace(self.data / name)

    def secret(self, name: str, length: int = 48) -> str:
        """A random secret, made at its first use."""
        if not self.read(name):
            self.write(name, secrets.token_urlsafe(length))
        return self.read(name)

    @contextmanager
    def claimed(self) -> Iterator[None]:
        """Makes this process the only one that runs the installation's servers."""
        self.create_folders()
        with (self.logs / "launcher.lock").open("w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise AlreadyRunning(f"the installation in {self.data} is already running.") from None
            yield
