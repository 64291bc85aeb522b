"""Reading settings from the environment. A bad one stops start-up and gives the remedy."""

import os
import re
import secrets
import sys
import tempfile
from email.utils import formataddr, parseaddr
from importlib.util import find_spec
from pathlib import Path
from typing import NoReturn
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import environ
import idna
from platformdirs import user_data_path

# With these, libpq notices a lost server within seconds. Parameters in DATABASE_URL override them.
_LIBPQ_TIMEOUTS = {
    "connect_timeout": 3,
    "keepalives": 1,
    "keepalives_idle": 2,
    "keepalives_interval": 1,
    "keepalives_count": 3,
    "tcp_user_timeout": 5000,  # ms
}


def stop(name: str, remedy: str) -> NoReturn:
    """Exit with one line that names the setting and the remedy."""
    sys.exit(f"Bad setting {name}: {remedy}")


def text(name: str, default: str = "") -> str:
    """Return the setting, or the default if it is empty."""
    return os.environ.get(name, "").strip() or default


def switch(name: str, *, default: bool) -> bool:
    """Return a setting that is on or off."""
    value = text(name).lower()
    if not value:
        return default
    if value not in {"on", "1", "true", "yes", "off", "0", "false", "no"}:
        stop(name, "set it to on or off.")
    return value in {"on", "1", "true", "yes"}


def count(name: str, default: int, *, least: int = 0) -> int:
    """Return a setting that is a whole number."""
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < least:
        stop(name, f"set it to a whole number of {least} or more.")
    return int(value)


def choice(name: str, choices: list[str], default: str) -> str:
    """Return a setting that is one of the choices."""
    value = text(name, default).lower()
    if value not in choices:
        stop(name, f"set it to one of: {', '.join(choices)}.")
    return value


def addresses(name: str) -> list[str]:
    """Return a setting that is a list of e-mail addresses."""
    given = text(name).replace(",", " ").split()
    if not all(map(_is_address, given)):
        stop(name, "give e-mail addresses with commas between them, like office@example.com.")
    return given


def smtp_host() -> str:
    """Return the mail server's name in ASCII, or an empty text."""
    host = text("NBS_SMTP_HOST")
    try:
        # Python's own encoding would take straße.example for strasse.example.
        return (host.encode("idna") if host.isascii() else idna.encode(host, uts46=True)).decode()
    except UnicodeError:
        stop("NBS_SMTP_HOST", "give a host name, like smtp.example.com.")


def smtp_credential(name: str) -> str:
    """Return the user name or password for the mail server."""
    value = text(name)
    if not value.isascii():
        stop(name, "only ASCII signs can be sent to the mail server. Choose one without accents or signs like €.")
    return value


def smtp_connection(host: str) -> tuple[int, bool, bool]:
    """Return the port, whether to use STARTTLS, and whether to use TLS from the start."""
    if host and not re.fullmatch(r"[\w.-]+|[0-9a-fA-F:]*::[0-9a-fA-F:]*", host):
        stop("NBS_SMTP_HOST", "give the host alone, like smtp.example.com. The port goes in NBS_SMTP_PORT.")
    ports = {"starttls": 587, "tls": 465, "none": 25}
    security = choice(
        "NBS_SMTP_SECURITY", list(ports), "none" if host in {"127.0.0.1", "localhost", "::1"} else "starttls"
    )
    port = count("NBS_SMTP_PORT", ports[security], least=1)
    if port > 65535:
        stop("NBS_SMTP_PORT", "set it to a port from 1 to 65535.")
    return port, security == "starttls", security == "tls"


def mail_sender(firm: str, site: str) -> str:
    host = str(urlsplit(site).hostname)
    at_site = f"sizing@{host if host[-1].isalpha() and ':' not in host else 'localhost'}"
    user = text("NBS_SMTP_USER")  # most servers let a user send from that address only
    name, address = parseaddr(text("NBS_MAIL_FROM", user if _is_address(user) else at_site))
    if not _is_address(address):
        stop("NBS_MAIL_FROM", "give the address that mail comes from, like sizing@example.com.")
    return formataddr((name or " ".join(firm.split()), address))


def _is_address(address: str) -> bool:
    return bool(re.fullmatch(r"[\w.+'-]+@[\w.-]+", address, re.ASCII))


def data_dir() -> Path:
    """Return the data folder, which is made if it is missing."""
    return folder(Path(text("NBS_DATA_DIR") or user_data_path("nbs-sizing")).expanduser().absolute())


def folder(path: Path) -> Path:
    """Make a private folder if it is missing, and return it."""
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        stop("NBS_DATA_DIR", f"{path} cannot be made ({error.strerror}). Name a folder that you can write to.")
    return path


def secret_key(folder: Path) -> str:
    """Return the given secret key, or the one in the folder, which is generated on first use."""
    if given := text("NBS_SECRET_KEY"):
        if len(given) < 50:
            stop("NBS_SECRET_KEY", "use 50 random characters or more, or unset it to have one generated.")
        return given
    path = folder / "secret_key"
    try:
        if not path.exists():
            # Linking a finished file lets processes that start together agree on one key.
            with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                os.fsync(draft.fileno())
                os.link(draft.name, path)
    except FileExistsError:
        pass
    except OSError as error:
        stop("NBS_DATA_DIR", f"{folder} cannot be written ({error.strerror}). Name a folder that you can write to.")
    return path.read_text().strip()


def site_url() -> str:
    """Return the site's public address, without a final slash."""
    url = text("NBS_SITE_URL", "http://127.0.0.1:8000").rstrip("/")
    parts = urlsplit(url)
    if parts.scheme not in {"http", "https"} or not parts.hostname or parts.path or parts.query:
        stop("NBS_SITE_URL", "give the site's public address without a path, like https://sizing.example.com.")
    return url


def database(folder: Path) -> dict[str, object]:
    """Return Django's settings for the database: PostgreSQL, or else SQLite."""
    url = text("DATABASE_URL")
    scheme = url.partition("://")[0]
    if scheme in {"postgres", "postgresql"}:
        try:
            config = environ.Env.db_url_config(url)
        except ValueError:
            stop("DATABASE_URL", "write it as postgres://USER:PASSWORD@HOST:5432/NAME, with special signs %-encoded.")
        if not config.get("NAME"):
            stop("DATABASE_URL", "name the database, as in postgres://USER:PASSWORD@HOST:5432/NAME.")
        options = _LIBPQ_TIMEOUTS | config.get("OPTIONS", {})
        return {**config, "OPTIONS": options, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
    if url and scheme != "sqlite":
        stop("DATABASE_URL", "write it as postgres://USER:PASSWORD@HOST:5432/NAME, or unset it to use SQLite.")
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": environ.Env.db_url_config(url)["NAME"] if url else str(folder / "nbs.sqlite3"),
        "CONN_MAX_AGE": 600,
        # IMMEDIATE makes writers queue, which stands in for PostgreSQL's row locks.
        "OPTIONS": {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        },
    }


def file_storage() -> dict[str, object]:
    """Return Django's settings for stored files: an S3 bucket, or else the data folder."""
    if not text("NBS_S3_BUCKET"):
        return {"BACKEND": "django.core.files.storage.FileSystemStorage"}
    if find_spec("storages") is None or find_spec("boto3") is None:
        stop("NBS_S3_BUCKET", "S3 needs one more package: pip install 'django-storages[s3]'.")
    for name in ("NBS_S3_ACCESS_KEY", "NBS_S3_SECRET_KEY"):
        if not text(name):
            stop(name, "NBS_S3_BUCKET is set, so this is needed too.")
    if not text("NBS_SECRET_KEY"):
        stop("NBS_SECRET_KEY", "copies of the app that share a bucket and no folder need the same key. Set one.")
    if not re.fullmatch(r"[\w.-]{1,255}", text("NBS_S3_BUCKET"), re.ASCII):
        stop("NBS_S3_BUCKET", "give the bucket's name alone, like nbs-sheets. An address goes in NBS_S3_ENDPOINT.")
    if not re.fullmatch(r"(https?://([a-zA-Z\d.-]+|\[[\da-fA-F:]+\])(:\d{1,5})?(/\S*)?)?", text("NBS_S3_ENDPOINT")):
        stop("NBS_S3_ENDPOINT", "give the provider's address, like https://s3.example.com.")
    if not re.fullmatch(r"[a-zA-Z\d-]*", text("NBS_S3_REGION")):
        stop("NBS_S3_REGION", "give the region's code, like eu-south-1.")
    options = {
        "bucket_name": text("NBS_S3_BUCKET"),
        "endpoint_url": text("NBS_S3_ENDPOINT") or None,
        "region_name": text("NBS_S3_REGION", "us-east-1"),
        "access_key": text("NBS_S3_ACCESS_KEY"),
        "secret_key": text("NBS_S3_SECRET_KEY"),
        "file_overwrite": False,
    }
    return {"BACKEND": "common.s3.Storage", "OPTIONS": options}


def time_zone() -> str:
    """Return the name of the site's time zone."""
    name = text("NBS_TIME_ZONE", "UTC")
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        stop("NBS_TIME_ZONE", "give a name of the tz database, like Europe/Rome.")
    return name
