"""The secret that a client shows: `VISKA_SAT_TOKEN`, or else a file that only the user can read."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_config_path

from viska_sat.errors import ViskaError
from viska_sat.systems.storage import is_open_to_others

VARIABLE = "VISKA_SAT_TOKEN"
MAX_TOKEN_BYTES = 1024


def token_path() -> Path:
    return user_config_path("viska-sat", appauthor=False) / "token"


def token_in_environment() -> str | None:
    return _checked(os.environ.get(VARIABLE, ""), VARIABLE) or None


def token_in_file() -> str | None:
    path = token_path()
    try:
        with open(path, encoding="utf-8-sig", errors="replace") as stream:
            if is_open_to_others(stream.fileno()):
                raise ViskaError(f"other users have access to {path}: delete it, or chmod 600 it")
            token = _checked(stream.read(2 * MAX_TOKEN_BYTES), str(path))
    except FileNotFoundError:
        return None
    except OSError as error:
        raise ViskaError(f"cannot read {path}: {error.strerror}; or set {VARIABLE}") from error
    if not token:
        raise ViskaError(f"{path} is empty: delete it, and the service makes a new token")
    return token


def service_token() -> str:
    """Makes the file if there is no token yet."""
    if token := token_in_environment() or token_in_file():
        return token
    path, token = token_path(), secrets.token_hex(24)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile("w", encoding="utf-8", dir=path.parent) as draft:
            print(token, file=draft, flush=True)
            # Of two services that start at once, the first one's token holds for both.
            with suppress(FileExistsError):
                os.link(draft.name, path)
    except OSError as error:
        raise ViskaError(f"cannot write {path}: {error.strerror}; or set {VARIABLE}") from error
    return token_in_file() or token


def _checked(text: str, source: str) -> str:
    token = text.strip()
    if not token.isprintable() or len(token.encode()) > MAX_TOKEN_BYTES:
        raise ViskaError(f"{source} must be one line of text, of {MAX_TOKEN_BYTES} bytes at most")
    return token
