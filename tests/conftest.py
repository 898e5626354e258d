import gc
import os
import tempfile
from pathlib import Path

import hypothesis
import pytest
from django.conf import settings

from portal.launcher.installation import Installation
from portal.launcher.servers import embedded_postgres
from tests.demo import Demo
from tests.market import Market

# The same examples in every run, and no test that fails for being slow.
hypothesis.settings.register_profile(
    "repeatable", derandomize=True, deadline=None, suppress_health_check=[hypothesis.HealthCheck.too_slow]
)
hypothesis.settings.load_profile("repeatable")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"chromium", "demo_folder"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)


def pytest_collection_finish():
    """All that is imported by now stays, so the collector need not go through it again and again."""
    gc.freeze()


@pytest.fixture(scope="session")
def django_db_modify_db_settings():
    """Each test process has a real PostgreSQL of its own."""
    with tempfile.TemporaryDirectory(prefix="sd-test-") as folder:
        scratch = Installation(Path(folder).resolve())
        with scratch.claimed(), embedded_postgres(scratch, fsync="off", shared_buffers="128MB"):
            settings.DATABASES["default"]["HOST"] = str(scratch.sockets)
            yield


@pytest.fixture
def market(db):
    return Market()


@pytest.fixture
def committed_market(transactional_db):
    """For tests that use several connections."""
    return Market()


@pytest.fixture(scope="session")
def demo_folder(tmp_path_factory):
    own = tmp_path_factory.getbasetemp()
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "demo"
    folder.mkdir(exist_ok=True)
    return folder


@pytest.fixture
def demo(db, demo_folder):
    return Demo(demo_folder)


@pytest.fixture
def committed_demo(transactional_db, demo_folder):
    return Demo(demo_folder)
