import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import venv
from pathlib import Path

import pytest
from compose import ROOT, Compose


@pytest.fixture(scope="session")
def programs(tmp_path_factory):
    """The `bin` of a new environment that has the wheel, and borrows its dependencies from this one."""
    folder = tmp_path_factory.mktemp("installed")
    listed = subprocess.check_output(["git", "ls-files", "-co", "--exclude-standard"], cwd=ROOT, text=True)
    for name in listed.splitlines():  # a copy, so that no earlier build's files can get into the wheel
        if (ROOT / name).is_file():
            (folder / "source" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / "source" / name)
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", folder, folder / "source"], check=True)
    shutil.rmtree(folder / "source")
    venv.create(folder / "venv", symlinks=True)
    target = ["--python", folder / "venv/bin/python"]
    subprocess.run([*pip, *target, "install", "--no-deps", "--no-compile", *folder.glob("*.whl")], check=True)
    (packages,) = folder.glob("venv/lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return folder / "venv/bin"


@pytest.fixture(scope="module")
def compose(programs):
    with tempfile.TemporaryDirectory(prefix="sd-external-") as folder:
        services = Compose(Path(folder), programs, SETTLEDESK_MODE="--simulation")
        try:
            services.up()
            yield services
        finally:
            services.down()


@pytest.fixture(autouse=True)
def only_its_own_servers(monkeypatch):
    for name in [*os.environ]:
        if name.startswith("SETTLEDESK_") or name in ("DATABASE_URL", "REDIS_URL", "PYTHONPATH"):
            monkeypatch.delenv(name)
