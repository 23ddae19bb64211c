"""Sets up and compiles what is missing or has changed, then passes its arguments to pytest."""

import subprocess
import sys

from filelock import FileLock

from tools.wine.building import HOST, compile_all, copy_sources
from tools.wine.machine import HOME, PYTHON, set_up, windows_path, wine


def main(arguments: list[str]) -> int:
    HOME.mkdir(parents=True, exist_ok=True)
    with FileLock(HOME / "lock"):
        try:
            set_up()
            copy_sources()
            compile_all()
        except subprocess.CalledProcessError as error:
            sys.exit(f"error: {error.cmd[0]} failed")
        # The tests read their files as UTF-8. The commands that they start get Windows' default.
        pytest = [PYTHON / "python.exe", "-u", "-X", "utf8", "-m", "pytest", "--portable"]
        return wine(*pytest, *arguments, VISKA_SAT_LOADER_HOST=windows_path(HOST))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
