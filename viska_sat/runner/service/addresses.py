"""HOST:PORT, with an IPv6 host in brackets."""

from viska_sat.errors import ViskaError
from viska_sat.runner.service.limits import DEFAULT_PORT


def parse_address(address: str) -> tuple[str, int]:
    """The host alone means the default port; `:PORT` or the port alone means this machine."""
    text = address.strip()
    host, colon, port = text.rpartition(":")
    if text.endswith("]") or (not colon and not text.isdecimal()):
        host, port = text, str(DEFAULT_PORT)
    bracketed = host.startswith("[") and host.endswith("]")
    host = host[1:-1] if bracketed else host
    if (
        not text
        or not (port.isdecimal() and len(port) <= 5 and 0 < int(port) < 2**16)
        or any(sign.isspace() or sign in "/@[]" or not sign.isprintable() for sign in host)
        or (":" in host and not bracketed)
    ):
        raise ViskaError(f"{address!r} is not an address such as localhost:{DEFAULT_PORT}")
    return host or "127.0.0.1", int(port)


def address_text(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def is_loopback(numeric_host: str) -> bool:
    from ipaddress import ip_address

    return ip_address(numeric_host).is_loopback
