"""Schemathesis makes requests from our own OpenAPI schema, valid and not, and none may cause a server error.

They go to the demo market in this process, and each is rolled back. By default a fixed sample of the operations
gets a few each. SETTLEDESK_FUZZ=N gives N to every operation, and SETTLEDESK_FUZZ_SEED other ones.
SETTLEDESK_FUZZ_ONLY keeps to the paths that contain it.
"""

import os
import random
import socket
import traceback
from collections import Counter
from functools import cache

import pytest
import requests
import schemathesis
from django.db import connection, transaction
from drf_spectacular.generators import SchemaGenerator
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode

from tests.demo import USERS

EACH, SEED = int(os.environ.get("SETTLEDESK_FUZZ", 0)), int(os.environ.get("SETTLEDESK_FUZZ_SEED", 0))
ONLY = os.environ.get("SETTLEDESK_FUZZ_ONLY", "")
SAMPLE, EACH_IN_SAMPLE = 20, 4


@pytest.fixture
def own_address():
    """Takes the place of every generated URL, so that no request can name somebody else's server."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/"


def pinned(value, address):
    if isinstance(value, dict):
        return {name: address if name.endswith("url") else pinned(item, address) for name, item in value.items()}
    return [pinned(item, address) for item in value] if isinstance(value, list) else value


class Caller:
    """Random keys would all be refused at the door, so most values are exchanged for those of real records."""

    def __init__(self, demo, address):
        self.browsers, self.address = [demo.browser(name) for name in USERS[:3]], address
        self.random, self.statuses, self.errors = random.Random(SEED), Counter(), {}
        self.records = cache(self._records)

    def _records(self, browser, collection):
        answer = browser.get(collection, {"limit": 25})
        return answer.json().get("results", []) if answer["Content-Type"] == "application/json" else []

    def _make_plausible(self, case, browser):
        usual = self.records(browser, "/api/v1/instructions/")[0]
        record = self.random.choice(self.records(browser, case.path.partition("{")[0]) or [{}])
        if "id" in record and "id" in (case.path_parameters or {}) and self.random.random() < 0.9:
            case.path_parameters["id"] = record["id"]
        if isinstance(case.body, dict):
            kept = self.random.choice([None, *case.body])
            real = {name: value for name, value in (usual | record).items() if name != kept and value is not None}
            case.body = {name: real.get(name, value) for name, value in case.body.items()}
        if case.query and self.random.random() < 0.7:  # one bad filter would hide what the others do
            case.query = dict(self.random.sample(list(case.query.items()), 1))
        if self.random.random() < 0.8:
            case.headers = {}

    def _send(self, case, browser):
        self._make_plausible(case, browser)
        case.body = pinned(case.body, self.address)
        try:
            request = requests.Request(**case.as_transport_kwargs(base_url="http://testserver")).prepare()
        except (ValueError, TypeError):  # HTTP cannot carry it
            return None
        headers = {name: value for name, value in request.headers.items() if name == "Idempotency-Key"}
        kind = request.headers.get("Content-Type", "")
        with transaction.atomic():
            try:
                answer = browser.generic(request.method, request.path_url, request.body or b"", kind, headers=headers)
                answer.getvalue()
                assert answer.status_code < 500
                connection.check_constraints()
                status = answer.status_code
            except Exception:
                sent = f"{request.method} {request.path_url[:500]} {request.body!r:.1000}"
                self.errors.setdefault(case.operation.label, f"{sent}\n{traceback.format_exc(-4)}")
                status = 500
            transaction.set_rollback(True)
        return status

    def call(self, case):
        for browser in self.random.sample(self.browsers, len(self.browsers)):
            if (status := self._send(case, browser)) != 403:
                break
        self.statuses[status] += 1


def exercise(operation, mode, count, call):
    @seed(SEED)
    @settings(max_examples=count, phases=[Phase.generate], database=None, suppress_health_check=list(HealthCheck))
    @given(operation.as_strategy(generation_mode=mode))
    def run(case):
        call(case)

    try:
        run()
    except (Unsatisfiable, schemathesis.core.control.SkipTest):
        assert mode == GenerationMode.NEGATIVE  # it takes nothing that could be wrong


def test_no_generated_request_causes_a_server_error(demo, own_address, subtests):
    schema = schemathesis.openapi.from_dict(SchemaGenerator().get_schema(public=True))
    schema.config.generation.update(with_security_parameters=False)
    names = sorted((path, method) for path, methods in schema.raw_schema["paths"].items() for method in methods)
    chosen = [name for name in names if ONLY in name[0]] if EACH else random.Random(SEED).sample(names, SAMPLE)
    caller, count = Caller(demo, own_address), EACH or EACH_IN_SAMPLE
    for path, method in chosen:
        with subtests.test(f"{method} {path}"):
            exercise(schema[path][method], GenerationMode.POSITIVE, count - count // 3, caller.call)
            exercise(schema[path][method], GenerationMode.NEGATIVE, max(count // 3, 1), caller.call)
    print(f"{len(chosen)} operations, {caller.statuses.total():,} requests: {dict(caller.statuses)}")
    assert not caller.errors, "\n".join(caller.errors.values())
    assert caller.statuses[200] + caller.statuses[201] > len(chosen) / 2
