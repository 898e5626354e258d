"""The peer: django-hordak, a double-entry ledger for Django. It gets an environment of its own."""

import json
import os
import subprocess
import sys
from itertools import islice
from pathlib import Path

from benchmarks.kit import nights
from portal.launcher.installation import Installation

PACKAGES = ["django-hordak==2.0.0", "django>=5.2,<5.3", "psycopg[binary]>=3.2"]
ENVIRONMENT = Path(os.environ.get("XDG_CACHE_HOME", "~/.cache"), "settledesk", "benchmark-peer").expanduser()
DATABASE, NOTE = "peer", "peer-rate"
SETTLEMENTS = 2000


def _install() -> Path:
    python, done = ENVIRONMENT / "bin" / "python", ENVIRONMENT / "installed"
    if not (python.exists() and done.exists() and done.read_text() == str(PACKAGES)):
        print(f"Installing django-hordak into {ENVIRONMENT} (once) ...", file=sys.stderr)
        for command in (
            [sys.executable, "-m", "venv", "--clear", ENVIRONMENT],
            [python, "-m", "pip", "install", *PACKAGES],
        ):
            subprocess.run(command, check=True, capture_output=True, text=True)  # type: ignore[arg-type]
        done.write_text(str(PACKAGES))
    return python


def measure(installation: Installation) -> float:
    """Settlements a second, or zero if the peer cannot be run."""
    order = {
        "database": {"NAME": DATABASE, "USER": "settledesk", "HOST": str(installation.sockets)},
        "trades": list(islice(nights.generate(10_000).trades(), SETTLEMENTS)),
    }
    try:
        command = [str(_install()), "-I", str(Path(__file__).with_name("peer_script.py"))]
        seconds = subprocess.run(command, input=json.dumps(order), check=True, capture_output=True, text=True).stdout
    except subprocess.CalledProcessError as error:
        print(f"The peer could not be run, so there are no ratios to it:\n{error.stderr[-800:]}", file=sys.stderr)
        return 0
    return SETTLEMENTS / float(seconds)
