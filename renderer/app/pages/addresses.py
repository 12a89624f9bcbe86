"""Web addresses, as people type them or copy them."""

import re
from collections.abc import Collection
from urllib.parse import SplitResult, urlsplit

from renderer.app.refusal import Refused
from renderer.language.translation import N_

_DOMAIN = re.compile(r"[\w-]+(?:\.[\w-]+)+")
_FILE_SUFFIXES = (".html", ".js", ".zip", ".pdf", ".csv", ".xlsx")
_PAGE = re.compile(r"/[^/]*\.html$|/widget\.js$")
_THIS_MACHINE = ("127.0.0.1", "localhost", "::1")


def web_address(typed: str, own_host: str) -> str:
    """With the `https://` that people leave out. `own_host` is the app's, with its port."""
    has_scheme = "://" in typed
    address = typed if has_scheme else f"https://{typed}"
    try:
        parts = urlsplit(address)
        # With no scheme, only a domain shows that it is an address: `plan` and `C:/plan` are not.
        is_sound = _is_of_the_web(parts) and (has_scheme or _is_domain(parts.hostname or ""))
    except ValueError:
        is_sound = False
    if not is_sound or re.search(r'[\s"<>\\]', address):
        raise Refused(
            N_("“{typed}” is no web address. Copy it from your browser’s address bar."), typed=typed
        )
    if parts.hostname in _THIS_MACHINE and parts.port == urlsplit(f"//{own_host}").port:
        raise Refused(
            N_(
                "This is the address of Scopenote on your computer, which readers cannot reach. "
                "Give an address on the web."
            )
        )
    return address


def site_root(address: str, languages: Collection[str]) -> str:
    """`https://example.org/plan/fr/?n=355` gives `https://example.org/plan/`."""
    folder = folder_of(address)
    above, _slash, last = folder.removesuffix("/").rpartition("/")
    return f"{above}/" if last in languages else folder


def folder_of(address: str) -> str:
    page = re.split(r"[?#]", address)[0]
    return _PAGE.sub("", page).rstrip("/") + "/"


def origin_of(address: str) -> str:
    parts = urlsplit(address)
    return f"{parts.scheme}://{parts.netloc}"


def _is_of_the_web(parts: SplitResult) -> bool:
    is_email = "@" in parts.netloc
    has_host = bool(parts.hostname) and parts.port != 0
    return parts.scheme in ("http", "https") and has_host and not is_email


def _is_domain(name: str) -> bool:
    return bool(_DOMAIN.fullmatch(name)) and not name.endswith(_FILE_SUFFIXES)
