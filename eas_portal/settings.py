"""Settings, read from the environment. With nothing set, the portal runs embedded."""

from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from csp.constants import NONE, SELF

from eas_portal.data_folder import data_folder, stored_secret
from eas_portal.log_lines import logging_settings

env = environ.Env()
_PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates and static files inside the package; a checkout has them beside it.
_ASSETS = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent

EAS_DATA_DIR = data_folder()
EAS_DEMO = env.bool("EAS_DEMO", default=False)
EAS_BASE_URL = env.str("EAS_BASE_URL", default="http://127.0.0.1:8000").rstrip("/")
EAS_ALLOWED_NETWORKS = env.list("EAS_ALLOWED_NETWORKS", default=[])
EAS_JOB_LEASE_SECONDS = env.float("EAS_JOB_LEASE_SECONDS", default=10)
EAS_SWEEP_SECONDS = env.float("EAS_SWEEP_SECONDS", default=1)
EAS_LIVE_NEEDS_SECOND_FACTOR = env.bool("EAS_LIVE_NEEDS_SECOND_FACTOR", default=True)
EAS_METRICS_TOKEN = env.str("EAS_METRICS_TOKEN", default="")
EAS_USGS_TILES = env.str(
    "EAS_USGS_TILES",
    default="https://basemap.nationalmap.gov/arcgis/rest/services/USGSTopo/MapServer/tile/{z}/{y}/{x}",
)
REDIS_URL = env.str("REDIS_URL", default="")

DEBUG = False
SECRET_KEY = env.str("EAS_SECRET_KEY", default="") or stored_secret(EAS_DATA_DIR)
SECRET_KEY_FALLBACKS = env.list("EAS_OLD_SECRET_KEYS", default=[])
ALLOWED_HOSTS = [urlsplit(EAS_BASE_URL).hostname or "", "localhost", "127.0.0.1", "[::1]"]
CSRF_TRUSTED_ORIGINS = [EAS_BASE_URL]
if urlsplit(EAS_BASE_URL).scheme == "https":
    # The portal speaks no TLS itself, so an https address means that a proxy is in front.
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = urlsplit(EAS_BASE_URL).netloc
    SECURE_REDIRECT_EXEMPT = [r"^(healthz|livez|readyz|metrics)$"]  # asked from inside
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True

# Each folder of plans/ and alerts/ with an apps.py is a capability; see plans/web/hooks.py.
EAS_CAPABILITIES = [
    ".".join(apps.parent.relative_to(_PACKAGE.parent).parts)
    for layer in ("plans", "alerts", "eas_portal")
    for apps in sorted((_PACKAGE.parent / layer).glob("*/apps.py"))
]
INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "django_otp",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "plans",
    "alerts",
    *EAS_CAPABILITIES,
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "eas_portal.health.observing.observe_requests",
    "eas_portal.health.outage.explain_outages",
    "eas_portal.accounts.sessions.Sessions",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "eas_portal.accounts.sessions.SignInRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "eas_portal.api.problems.problems_everywhere",
    "eas_portal.bodies.bounded_bodies",
    "plans.web.middleware.request_hygiene",
    "eas_portal.accounts.enforcement.EnrolFirst",
    "eas_portal.idempotency.middleware.idempotency_keys",
]
ROOT_URLCONF = "eas_portal.urls"

DATABASES: dict[str, dict[str, Any]]
if env.str("DATABASE_URL", default=""):
    DATABASES = {"default": env.db_url("DATABASE_URL")}
else:
    DATABASES = {
        "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": EAS_DATA_DIR / "portal.sqlite3"}
    }
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["OPTIONS"] = {
        # IMMEDIATE makes a writer wait its turn instead of failing halfway through.
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

CELERY_BROKER_URL = REDIS_URL or "memory://localhost/"
CELERY_BROKER_TRANSPORT_OPTIONS = (
    # A release must not wait on a broker that is away.
    {"socket_timeout": 2, "socket_connect_timeout": 1, "max_retries": 0}
    if REDIS_URL
    else {"polling_interval": 0.02}
)
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_DEFAULT_QUEUE = "eas-portal"
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "plans.web.shell.page_frame",
            ],
            "builtins": ["django.templatetags.static"],
        },
    }
]
FORM_RENDERER = "plans.web.forms.PortalFormRenderer"
STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static"]
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = EAS_DATA_DIR / "media"

TIME_ZONE = "UTC"
USE_TZ = True
FORMAT_MODULE_PATH = "eas_portal.formats"

LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
AUTH_PASSWORD_VALIDATORS = [{"NAME": "eas_portal.accounts.passwords.StrongPassword"}]
PASSWORD_RESET_TIMEOUT = 3600
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "media-src": [SELF, "blob:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

vars().update(env.email_url("EMAIL_URL", default=f"filemail:///{EAS_DATA_DIR / 'mail'}"))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.str("EAS_FROM_EMAIL", default="EAS Portal <eas-portal@localhost>")

LOGGING = logging_settings(
    env.str("EAS_LOG_LEVEL", default="WARNING"), env.str("EAS_LOG_FORMAT", default="")
)

from eas_portal.api.settings import REST_FRAMEWORK, SPECTACULAR_SETTINGS  # noqa: E402, F401
