"""Settings, all from the environment. docs/deployment.md lists them."""

import re
from datetime import timedelta
from importlib.metadata import distribution
from pathlib import Path
from typing import Literal
from urllib.parse import urlsplit

import django_stubs_ext
from csp.constants import NONE, SELF

from config import environment as env

django_stubs_ext.monkeypatch()

CONFIG_DIR = Path(__file__).resolve().parent
# A wheel carries templates, static files and fixtures inside this package.
ASSETS_DIR = CONFIG_DIR / "bundled" if (CONFIG_DIR / "bundled").is_dir() else CONFIG_DIR.parent
DATA_DIR = env.data_dir()

DEBUG = env.switch("NBS_DEBUG", default=False)
SECRET_KEY = env.secret_key(DATA_DIR)
SITE_URL = env.site_url()
SITE_URL_IS_SET = bool(env.text("NBS_SITE_URL"))  # if not, `serve` puts its own address there
ALLOWED_HOSTS = [
    str(urlsplit(SITE_URL).hostname),
    "127.0.0.1",
    "localhost",
    "[::1]",
    *env.text("NBS_ALLOWED_HOSTS").replace(",", " ").split(),
]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
CSRF_FAILURE_VIEW = "common.views.csrf_failure"

FIRM_NAME = env.text("NBS_FIRM_NAME", "NBS")
FIRM_ADDRESS = env.text("NBS_FIRM_ADDRESS")
FIRM_PHONE = env.text("NBS_FIRM_PHONE")
FIRM_LOGO = env.text("NBS_FIRM_LOGO")
if FIRM_LOGO and not (Path(FIRM_LOGO).is_file() and Path(FIRM_LOGO).suffix.lower() in {".png", ".jpg", ".svg"}):
    env.stop("NBS_FIRM_LOGO", "give the path of a .png, .jpg or .svg file.")
CURRENCY = env.text("NBS_CURRENCY", "EUR").upper()
if not re.fullmatch("[A-Z]{3}", CURRENCY):
    env.stop("NBS_CURRENCY", "give a currency's three letters, such as EUR.")
REFERENCE_PREFIX = env.text("NBS_REFERENCE_PREFIX", "NBS").upper()
if not re.fullmatch("[A-Z0-9]{1,8}", REFERENCE_PREFIX):
    env.stop("NBS_REFERENCE_PREFIX", "give up to 8 letters or digits.")

KINDS = env.text("NBS_KINDS").lower().replace(",", " ").split()  # the kinds of sheet on offer; empty: all
RATE_LIMITS = env.switch("NBS_RATE_LIMITS", default=True)
PROXY_COUNT = env.count("NBS_PROXY_COUNT", 0)
DRAFT_DAYS = env.count("NBS_DRAFT_DAYS", 90, least=1)

INSTALLED_APPS = [
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "bootstrap",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_htmx",
    "axes",
    "common",
    "catalog",
    "calculator",
    "calculator.reports",
    "calculator.sheets",
    "calculator.submissions",
    "calculator.projects",
    "calculator.quotations",
    "calculator.office",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "common.static.StaticFilesMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "common.bidi.middleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "common.refusals.RefusalMiddleware",
    "common.bodies.WholeBodyMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "common.firm.context",
            ],
        },
    },
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

DATABASES = {"default": env.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

CACHES: dict[str, dict[str, object]] = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"},
    "reports": {
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": DATA_DIR / "report-cache",
        "TIMEOUT": 1800,
        "OPTIONS": {"MAX_ENTRIES": 200},
    },
}

MEDIA_ROOT = DATA_DIR / "files"
STORAGES: dict[str, dict[str, object]] = {
    "default": env.file_storage(),
    "staticfiles": {"BACKEND": "common.static.VersionedStorage"},
}
FILE_UPLOAD_TEMP_DIR = env.folder(DATA_DIR / "uploads")  # not the system's, which may be in memory
FILE_UPLOAD_HANDLERS = [
    "calculator.submissions.uploads.BoundedUploadHandler",
    "django.core.files.uploadhandler.MemoryFileUploadHandler",
    "django.core.files.uploadhandler.TemporaryFileUploadHandler",
]
STATIC_URL = "/static/"
# Ninja's Swagger UI, without listing ninja as an app: importing it would slow every command's start.
STATICFILES_DIRS = [ASSETS_DIR / "static", str(distribution("django-ninja").locate_file("ninja/static"))]
WHITENOISE_USE_FINDERS = True  # no collectstatic step to forget
DATA_UPLOAD_MAX_NUMBER_FIELDS = 3000  # the loads step with 150 rows

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("it", "Italiano"), ("es", "Español")]
LOCALE_PATHS = [CONFIG_DIR / "locale"]
FORMAT_MODULE_PATH = "config.formats"
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE: Literal["Lax"] = "Lax"
TIME_ZONE = env.time_zone()

LOGIN_URL = "/office/sign-in/"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
PASSWORD_RESET_TIMEOUT = 2 * 3600
# A name is locked for one address only, or any stranger could lock an engineer out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_VERBOSE = AXES_ENABLE_ADMIN = False
AXES_CLIENT_IP_CALLABLE = "common.ratelimit.client_address"
AXES_LOCKOUT_CALLABLE = "calculator.office.accounts.locked_out"

EMAIL_HOST = env.smtp_host()  # without it, mail is written to MAIL_DIR
EMAIL_PORT, EMAIL_USE_TLS, EMAIL_USE_SSL = env.smtp_connection(EMAIL_HOST)
EMAIL_HOST_USER = env.smtp_credential("NBS_SMTP_USER")
EMAIL_HOST_PASSWORD = env.smtp_credential("NBS_SMTP_PASSWORD")
EMAIL_TIMEOUT = 30  # for each step before the message itself
MAIL_DIR = DATA_DIR / "mail"
DEFAULT_FROM_EMAIL = env.mail_sender(FIRM_NAME, SITE_URL)
OFFICE_EMAILS = env.addresses("NBS_OFFICE_EMAIL")
FIRM_EMAIL = next(iter(env.addresses("NBS_FIRM_EMAIL") or OFFICE_EMAILS), "")
OFFICE_LANGUAGE = env.choice("NBS_OFFICE_LANGUAGE", [code for code, _name in LANGUAGES], LANGUAGE_CODE)

# Only the origin, never the path: paths hold private keys. "no-referrer" would break the CSRF check.
SECURE_REFERRER_POLICY = "strict-origin"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [NONE],
        "script-src": [SELF],
        "style-src": [SELF],
        "img-src": [SELF, "data:"],
        "connect-src": [SELF],
        "form-action": [SELF],
        "base-uri": [NONE],
        "frame-ancestors": [NONE],
    }
}
if SITE_URL.startswith("https://"):
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    if not PROXY_COUNT:
        env.stop(
            "NBS_PROXY_COUNT", "an https address needs a proxy for TLS. Set it to the number of proxies, mostly 1."
        )
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")

LOGGING: dict[str, object] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"class": "common.logs.PrivateFormatter", "format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.server": {"handlers": [], "level": "INFO", "propagate": True},
        "calculator": {"level": "INFO"},
    },
}
