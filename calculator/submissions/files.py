"""Drawings and frozen PDFs in Django's default storage. A file is safe on disk before any row names it."""

import hashlib
import logging
import os
import uuid
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import IO, TypedDict

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.submissions.models import Attachment, Document, Report, StoredFile
from common.refusals import StorageError, TryLaterError

log = logging.getLogger(__name__)

FileModel = type[Attachment | Report | Document]
FOLDERS: dict[FileModel, str] = {Attachment: "drawings", Report: "reports", Document: "documents"}


class Stored(TypedDict):
    """The fields of a `StoredFile`."""

    file: str
    sha256: str
    size_bytes: int


def store(model: FileModel, content: "File[bytes]") -> Stored:
    """Write a file under a new name, and return the fields of its row."""
    sha256, size_bytes = _digest(content), content.size
    content.seek(0)
    name = f"{FOLDERS[model]}/{timezone.now():%Y-%m}/{uuid.uuid4().hex}"
    try:
        name = default_storage.save(name, content)
        _flush(name)
    except StorageError:
        raise  # an object store keeps no half file
    except OSError:
        discard(name)  # on a full disk, half a file would keep it full
        raise
    return {"file": name, "sha256": sha256, "size_bytes": size_bytes}


def open_checked(row: StoredFile) -> IO[bytes]:
    """Return the opened file. Raises TryLaterError if it is missing or its checksum is wrong."""
    try:
        content = default_storage.open(str(row.file.name))
    except FileNotFoundError:
        pass
    else:
        if _digest(content) == row.sha256:
            content.seek(0)
            return content
        content.close()
    log.error("The file %s is missing or damaged. Restore it from a backup.", row.file.name)
    raise TryLaterError(_("This file cannot be read just now. Please tell the technical office."), retry_after_s=3600)


def delete(rows: QuerySet[Attachment] | QuerySet[Document]) -> list[str]:
    """Delete the rows now and their files after the commit. Return the files' names."""
    names = list(rows.values_list("file", flat=True))
    rows.delete()
    transaction.on_commit(lambda: discard(*names))
    return names


def discard(*names: str) -> None:
    """Delete files that no row names. What cannot be deleted now is left to `sweep`."""
    for name in names:
        try:
            default_storage.delete(name)
        except OSError as error:
            log.exception("The file %s could not be deleted.", name)
            if isinstance(error, StorageError):
                return  # each of the others would wait for it in turn


def are_gone(names: Iterable[str]) -> bool:
    """Return whether all the files are known to be deleted."""
    try:
        return not any(map(default_storage.exists, names))
    except OSError:
        return False


def sweep(*, after: datetime, before: datetime) -> None:
    """Delete the files written between two times that no row names."""
    for model, root in FOLDERS.items():
        for folder, names in _walk(root):
            named = set(model.objects.filter(file__startswith=folder).values_list("file", flat=True))
            for name in names - named:
                with suppress(FileNotFoundError):  # another sweeper was quicker
                    if after < default_storage.get_modified_time(name) < before:
                        discard(name)


def _walk(root: str) -> Iterator[tuple[str, set[str]]]:
    try:
        months = default_storage.listdir(root)[0]
    except FileNotFoundError:
        return
    for month in months:
        folder = f"{root}/{month}/"
        yield folder, {folder + name for name in default_storage.listdir(folder)[1]}


def _digest(content: "File[bytes]") -> str:
    digest = hashlib.sha256()
    for chunk in content.chunks():
        digest.update(chunk)
    return digest.hexdigest()


def _flush(name: str) -> None:
    try:
        path = Path(default_storage.path(name))
    except NotImplementedError:
        return  # an object store has made it durable before it answers
    # The folders too, which may be new: a name that a power cut loses takes the file with it.
    for entry in (path, *path.parents[:4]):
        descriptor = os.open(entry, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
