"""The A2A guide's examples, run as they are printed."""

import os
import re
import shutil
import subprocess
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from django.test import Client

from portal.services import jobs, tokens
from reporting.services import calling
from tests.market import OPERATOR

GUIDE = (Path(__file__).parents[2] / "docs/a2a.md").read_text()
EXAMPLES = re.findall(r"^```sh\n(.*?)^```\n(?:```text\n(.*?)^```)?", GUIDE, re.M | re.S)
BETWEEN = "-- next example --"


class Relay(BaseHTTPRequestHandler):
    """Hands curl's requests to the product in the test's own thread and transaction, and plays the worker."""

    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        headers = dict(self.headers)
        response = Client().generic(self.command, self.path, body, headers.pop("Content-Type", ""), headers=headers)
        content = response.getvalue()
        if response.status_code >= 400:
            self.server.refused.append((self.path, response.status_code))
        for job in jobs.unfinished():
            jobs.run(job.pk, wait=True)
        self.send_response(response.status_code)
        self.end_headers()
        self.wfile.write(content)

    do_POST = do_GET

    def log_message(self, *arguments):
        pass


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("jq")), reason="Needs curl and jq.")
def test_the_shell_examples_print_what_the_guide_shows(market, tmp_path):
    (tmp_path / "sandbox").mkdir()
    (tmp_path / "sandbox/operator.token").write_text(tokens.issue(actor=OPERATOR, organisation=None, name="Guide")[1])
    script = f"echo '{BETWEEN}'\n".join(commands for commands, _ in EXAMPLES)

    with HTTPServer(("127.0.0.1", 0), Relay) as server, (tmp_path / "printed").open("w") as printed:
        server.refused, server.timeout = [], 0.01
        environment = {"PATH": os.environ["PATH"], "HOME": str(tmp_path)}
        environment["API"] = f"http://127.0.0.1:{server.server_port}/api/v1"
        shell = subprocess.Popen(["sh", "-ec", script], env=environment, stdout=printed)
        try:
            # A second refusal ends it, since the guide's loop would wait for ever for a job that it cannot read.
            while shell.poll() is None and len(server.refused) < 2:
                server.handle_request()
        finally:
            shell.kill()
            shell.wait()

    assert server.refused == [("/api/v1/instructions/", 409)]
    assert shell.returncode == 0
    outputs = (tmp_path / "printed").read_text().split(f"{BETWEEN}\n")
    for (commands, shown), output in zip(EXAMPLES, outputs, strict=True):
        # The guide leaves out the answers that come before what it shows.
        assert output.endswith(shown), f"{commands}\nprinted:\n{output}"


def test_the_webhook_check_takes_our_signature_and_no_other():
    (source,) = re.findall(r"^```python\n(.*?)^```", GUIDE, re.M | re.S)
    exec(source, names := {})
    secret, body = calling.new_secret(), b'{"data": []}'

    def headers(age):
        sent = int(time.time()) - age
        signature = calling.signature(secret, "call-1", sent, body)
        return {"webhook-id": "call-1", "webhook-timestamp": str(sent), "webhook-signature": signature}

    assert names["is_genuine"](secret, headers(0), body)
    assert not names["is_genuine"](secret, headers(0), body + b" ")
    assert not names["is_genuine"](secret, headers(3600), body)
    assert not names["is_genuine"](calling.new_secret(), headers(0), body)
