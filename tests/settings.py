"""The real settings, with a throwaway data folder for each test process."""

import atexit
import gc
import os
import shutil
import tempfile

gc.set_threshold(50_000)  # as config/cli.py does
os.environ["NBS_DATA_DIR"] = tempfile.mkdtemp(prefix="nbs-test-")
os.environ["OPENBLAS_NUM_THREADS"] = "1"
# Playwright keeps an event loop in the test's thread.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
atexit.register(shutil.rmtree, os.environ["NBS_DATA_DIR"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403
from config.settings import CACHES, DATA_DIR, DATABASES  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, because the live server's threads cannot share a database in memory safely.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
DATABASES["default"]["CONN_MAX_AGE"] = 0
CACHES["reports"]["BACKEND"] = "django.core.cache.backends.dummy.DummyCache"  # no test may get another's report
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or every test client would list all static files anew
