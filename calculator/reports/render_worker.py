"""The child process that turns HTML into PDF. It is run as a script, and alone imports WeasyPrint.

It receives HTML, and answers (outcome, the PDF or a reason, WeasyPrint's warnings).
"""

import gc
import logging
import os
import signal
import sys
from contextlib import suppress
from multiprocessing.connection import Connection
from queue import SimpleQueue
from threading import Thread

DONE, NO_LIBRARY, FAILED = "done", "no library", "failed"
NICENESS = 10


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


def _listen(connection: Connection, jobs: SimpleQueue[str]) -> None:
    """The connection closes however the parent ends, and this thread sees it even in the middle of a render."""
    with suppress(EOFError, OSError):
        while True:
            jobs.put(connection.recv())
    os._exit(0)


def serve(connection: Connection) -> None:
    """Answer each HTML text that arrives on the connection with its PDF, until the connection closes."""
    os.nice(NICENESS)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
    jobs: SimpleQueue[str] = SimpleQueue()
    Thread(target=_listen, args=(connection, jobs), daemon=True).start()
    try:
        from weasyprint import HTML
        from weasyprint.text.fonts import FontConfiguration
        from weasyprint.urls import FatalURLFetchingError, URLFetcher
    except (ImportError, OSError) as error:
        jobs.get()
        connection.send((NO_LIBRARY, str(error), []))
        return

    collector = _Collector()
    logging.getLogger("weasyprint").addHandler(collector)
    fetcher = URLFetcher(allowed_protocols={"data"}, allow_redirects=False, fail_on_errors=True)
    fonts = FontConfiguration()  # kept, so that fonts are looked up once
    # Layout makes many objects and frees few: collect between reports, not during one.
    gc.freeze()
    gc.disable()
    while True:
        html = jobs.get()
        try:
            pdf = HTML(string=html, url_fetcher=fetcher).write_pdf(font_config=fonts, pdf_tags=True)
        except (Exception, FatalURLFetchingError) as error:
            # Only the type: the message may quote a customer's text.
            connection.send((FAILED, type(error).__name__, collector.messages))
        else:
            connection.send((DONE, pdf, collector.messages))
        collector.messages.clear()
        gc.collect()


if __name__ == "__main__":
    serve(Connection(int(sys.argv[1])))
