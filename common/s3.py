"""S3 storage that fails as a disk does: with an OSError, and soon. Only imported when a bucket is set."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from boto3.exceptions import Boto3Error
from boto3.s3.transfer import TransferConfig
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from s3transfer.exceptions import RetriesExceededError, S3DownloadFailedError
from storages.backends.s3 import S3Storage
from urllib3.exceptions import HTTPError

from common.refusals import StorageError

# botocore's defaults are 60 s each, with five tries.
CONNECT_S, SILENCE_S, TRIES = 3, 10, 2
_S3_ERRORS = (BotoCoreError, ClientError, Boto3Error, RetriesExceededError, S3DownloadFailedError, HTTPError)


class Storage(S3Storage):
    """django-storages' S3 storage, with each of its methods raising `OSError` when the store fails."""

    def __init__(self, **options: object) -> None:
        retries = {"mode": "standard", "total_max_attempts": TRIES}
        super().__init__(
            client_config=Config(
                connect_timeout=CONNECT_S,
                read_timeout=SILENCE_S,
                retries=retries,
                # Many S3-compatible stores refuse the checksums that boto3 adds by default.
                request_checksum_calculation="when_required",
                response_checksum_validation="when_required",
            ),
            transfer_config=TransferConfig(num_download_attempts=TRIES),
            **options,
        )

    def _open(self, name: str, mode: str = "rb") -> File[bytes]:
        with self._os_errors(name):
            file: File[bytes] = super()._open(name, mode)
            return file.open()  # downloads it now, and not at some later read

    def _save(self, name: str, content: File[bytes]) -> str:
        with self._os_errors(name):
            return str(super()._save(name, content))

    def delete(self, name: str) -> None:
        with self._os_errors(name):
            super().delete(name)

    def exists(self, name: str) -> bool:
        with self._os_errors(name):
            return bool(super().exists(name))

    def listdir(self, name: str) -> tuple[list[str], list[str]]:
        with self._os_errors(name):
            folders, names = super().listdir(name)
            return folders, names

    def size(self, name: str) -> int:
        with self._os_errors(name):
            return int(super().size(name))

    def get_modified_time(self, name: str) -> datetime:
        with self._os_errors(name):
            modified: datetime = super().get_modified_time(name)
            return modified

    @contextmanager
    def _os_errors(self, name: str) -> Iterator[None]:
        try:
            try:
                yield
            except (FileNotFoundError, ClientError) as error:
                if isinstance(error, ClientError) and error.response["Error"].get("Code") not in {"404", "NoSuchKey"}:
                    raise
                # A mistyped bucket answers 404 too, and must not pass for one whose files are lost.
                self.connection.meta.client.head_bucket(Bucket=self.bucket_name)
                raise FileNotFoundError(name) from error
        except _S3_ERRORS as error:
            raise StorageError(f"The S3 bucket {self.bucket_name} cannot be used. {error}") from error
