import os

import pytest

from viska_sat.workspace.user_files import FOLDER_VARIABLE


@pytest.fixture(autouse=True)
def user_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the settings and drafts of whoever runs it."""
    folder = tmp_path_factory.getbasetemp() / f"user-{os.urandom(6).hex()}"
    monkeypatch.setenv(FOLDER_VARIABLE, str(folder))
    return folder
