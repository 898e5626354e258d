from portal.settings import *  # noqa: F403
from portal.settings import DATABASES, LOGGING

SECRET_KEY = "only for tests"
ALLOWED_HOSTS = ["testserver", "localhost", "127.0.0.1"]
CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # else each test client would index the static files

LOGGING["handlers"]["console"] = {"class": "logging.NullHandler"}  # pytest shows a failed test's log itself

# A test does the workers' part itself, with `market.catch_up()` or `market.at()`.
WAKE_WORKERS = False

# Never an installation's own database: conftest.py starts a scratch server and fills in its socket.
DATABASES["default"] = {"ENGINE": "django.db.backends.postgresql", "NAME": "settledesk", "USER": "settledesk"}
