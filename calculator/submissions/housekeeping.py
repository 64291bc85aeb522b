"""Periodic jobs, mostly deleting what is no longer needed. Every job may run on several machines at once."""

from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Min
from django.utils import timezone

from calculator.reports.cache import clear_report_cache
from calculator.sheets import drafts
from calculator.submissions import files, outbox, summary, transitions
from calculator.submissions.models import Mail, Restore
from common import ratelimit

ORPHAN_AGE = timedelta(days=1)
SENT_MAIL_AGE = timedelta(days=30)


def sweep_files() -> None:
    """Delete what a killed request, an expired draft or a restore left behind."""
    before = timezone.now() - ORPHAN_AGE
    # Files older than the database are not its orphans: it may be a new, empty one that was named by mistake.
    oldest = MigrationRecorder.Migration.objects.aggregate(first=Min("applied"))["first"]
    if Restore.objects.filter(sweep_from__lte=timezone.now()).exists():
        oldest = datetime.fromtimestamp(0, UTC)
    outbox.sweep_copies(after=oldest, before=before)
    for path in Path(settings.FILE_UPLOAD_TEMP_DIR).iterdir():
        with suppress(FileNotFoundError):  # its request has just ended
            if path.stat().st_mtime < before.timestamp():
                path.unlink()
    files.sweep(after=oldest, before=before)  # last: it alone needs the storage


def forget_sent_mail() -> None:
    """Delete the records of mail that was sent long ago."""
    outbox.forget(Mail.objects.filter(sent_at__lt=timezone.now() - SENT_MAIL_AGE))


# Each job, with the seconds between its runs.
JOBS: dict[Callable[[], None], int] = {
    summary.follow_catalogue: 60,
    transitions.release_sheets_of_former_engineers: 60,  # for accounts that a restore or an earlier release closed
    clear_report_cache: 1800,
    drafts.expire: 3600,
    ratelimit.forget_expired: 3600,
    SessionStore.clear_expired: 3600,
    forget_sent_mail: 3600,
    sweep_files: 6 * 3600,
}
