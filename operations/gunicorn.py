"""Gunicorn's settings. It reads them before it loads the product."""

import os
import shutil
import socket
from typing import Any

from django.utils.module_loading import import_string

from portal.launcher.installation import Installation

workers = int(os.environ.get("SETTLEDESK_WEB_PROCESSES") or 2)
threads = 4
preload_app = True
limit_request_line = 8190  # the most that it allows: a filter pasted from a spreadsheet travels in the address
graceful_timeout = 10
control_socket_disable = True

# Each process counts its requests in a file, and whichever is asked for the metrics adds them up.
if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
    counters = Installation.from_environment().data / "metrics" / socket.gethostname()
    shutil.rmtree(counters, ignore_errors=True)
    counters.mkdir(mode=0o700, parents=True)
    os.environ["PROMETHEUS_MULTIPROC_DIR"] = str(counters)


def post_worker_init(worker: Any) -> None:
    import_string("operations.services.announcing.keep_watch")()
