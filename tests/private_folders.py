"""Importing this hides the user's settings and cache from every program that the script starts."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="sdkgen-user-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ.update(XDG_CONFIG_HOME=f"{_folder}/config", XDG_CACHE_HOME=f"{_folder}/cache")
