"""The real settings, with a scratch data folder and a quick password hash."""

import atexit
import os
import shutil
import tempfile

_scratch = tempfile.mkdtemp(prefix="dispatchportal-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ["DISPATCHPORTAL_DATA"] = _scratch
os.environ.pop("DISPATCHPORTAL_URL", None)

from dispatchportal.settings import *  # noqa: E402, F403
from dispatchportal.settings import DATA_FOLDER, DATABASES  # noqa: E402

_database = DATABASES["default"]
if "sqlite" in _database["ENGINE"]:
    # A file, so that threads meet the same locks as they do in service.
    _database["TEST"] = {"NAME": str(DATA_FOLDER / "test.sqlite3")}
    _database["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
else:
    _database["TEST"] = {"NAME": f"test_dispatchportal_{os.getpid()}"}
    # A connection kept by a finished thread would stop the test database from being dropped.
    _database["CONN_MAX_AGE"] = 0

# Nudges from inside a test go to the scratch folder. Tests that start a portal give it the real broker.
BROKER_URL = None
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
