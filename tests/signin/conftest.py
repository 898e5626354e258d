import pytest

from portal import settings as product
from signin.throttle import PerMinute


@pytest.fixture
def redis_is_down(settings, tmp_path, monkeypatch):
    """The product's own cache, with nothing listening."""
    settings.CACHES = {"default": {**product.CACHES["default"], "LOCATION": f"unix://{tmp_path}/none"}}
    monkeypatch.setattr(PerMinute, "resume_at", 0.0)


@pytest.fixture
def at_once(monkeypatch):
    """allauth signals on commit, which a test's transaction never reaches."""
    monkeypatch.setattr("django.db.transaction.on_commit", lambda call, **options: call())
