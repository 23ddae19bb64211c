"""Where the window keeps the user's things between starts."""

import os
from pathlib import Path

#: Names one folder for all of them, as tests and shared machines want.
FOLDER_VARIABLE = "VISKA_SAT_USER_FOLDER"


def draft_path() -> Path:
    """Plain UTF-8 text. The name carries the format's version."""
    return _folder("data") / "draft-v1.txt"


def settings_path() -> Path:
    return _folder("config") / "settings.json"


def _folder(kind: str) -> Path:
    if folder := os.environ.get(FOLDER_VARIABLE):
        return Path(folder)
    from platformdirs import user_config_path, user_data_path

    return (user_data_path if kind == "data" else user_config_path)("viska-sat", appauthor=False)
