import gc
import socket
import threading
from argparse import ArgumentParser

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.core.management.base import BaseCommand, CommandError
from django.core.wsgi import get_wsgi_application
from django.db import connections
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from calculator.reports.kinds import presentation_of
from calculator.sheets.kinds import form_of
from calculator.sizing import kinds
from calculator.submissions.management.commands import send_mail
from common.bootstrap import ensure_database
from common.server import CONNECTIONS, Worker


class Command(BaseCommand):
    help = "Set the database up, and serve the site with gunicorn."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
        parser.add_argument("--workers", type=int, default=2, help="web processes; about one for each core")
        parser.add_argument("--no-mail", action="store_true", help="leave the mail to a separate send_mail")

    def handle(self, *args: object, host: str, port: int, workers: int, no_mail: bool, **options: object) -> None:
        if workers < 1:
            raise CommandError("--workers: give 1 or more.", returncode=2)
        ensure_database()
        connections.close_all()  # a forked worker must not share one
        listener = _listen(host, port)
        shown = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        address = f"http://{f'[{shown}]' if ':' in shown else shown}:{listener.getsockname()[1]}"
        if not settings.SITE_URL_IS_SET:
            settings.SITE_URL = address
        config: dict[str, object] = {
            "bind": f"fd://{listener.detach()}",
            "workers": workers,
            "worker_class": Worker,
            "threads": CONNECTIONS,
            "worker_connections": CONNECTIONS,
            "preload_app": True,
            "keepalive": 0,  # a kept connection stays with its worker, however busy that one is
            "graceful_timeout": 20,
            "logger_class": PrivateLogger,
            "loglevel": "warning",
            "control_socket_disable": True,
            "forwarded_allow_ips": "",  # NBS_PROXY_COUNT alone decides whether a proxy is believed
            "when_ready": lambda _server: print(f"NBS sizing is at {address}/  (Ctrl+C stops it)", flush=True),
        }
        if not no_mail:
            sender = MailThread()
            config |= {"post_worker_init": sender.start, "worker_exit": sender.stop}
        GunicornServer(config).run()


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot listen on {host}:{port}: {error}. Choose another with --port.") from None


class PrivateLogger(Logger):
    """Gunicorn's own errors name the request's path, which may be a private link."""

    def setup(self, cfg: object) -> None:
        """Send gunicorn's log through ours, which hides private links."""
        super().setup(cfg)
        self.error_log.handlers, self.error_log.propagate = [], True


class MailThread:
    """The mail sender as a thread of a worker, so that it ends and is restarted with it."""

    def __init__(self) -> None:
        self.stopping = threading.Event()
        self.thread: threading.Thread | None = None

    def start(self, worker: object) -> None:
        """Start sending. gunicorn calls this in each new worker."""
        self.thread = threading.Thread(target=send_mail.Command().keep_sending, args=[self.stopping], daemon=True)
        self.thread.start()

    def stop(self, server: object, worker: object) -> None:
        """Let the mail under way finish, for up to 10 s."""
        self.stopping.set()
        if self.thread:
            self.thread.join(10)


class GunicornServer(BaseApplication):
    def __init__(self, config: dict[str, object]) -> None:
        self.config = config
        super().__init__()

    def load_config(self) -> None:
        """Hand our settings to gunicorn."""
        for name, value in self.config.items():
            self.cfg.set(name, value)

    def load(self) -> WSGIHandler:
        """Return the site, with everything imported."""
        application = get_wsgi_application()
        # Before the workers are forked, so that they share the memory and no first visitor waits for imports.
        for kind in kinds.every():
            _loaded = form_of(kind.name), presentation_of(kind.name)
        gc.freeze()
        return application
