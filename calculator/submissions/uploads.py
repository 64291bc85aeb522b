"""The limits on the files of one request."""

from django.core.files.uploadhandler import FileUploadHandler

MAX_FILES = 10
MAX_FILE_MB = 25
MAX_FILE_BYTES = MAX_FILE_MB * 1024 * 1024


class BoundedUploadHandler(FileUploadHandler):
    """Runs before Django's handlers, and drops what is past the limits.

    It reads the request to its end, because a browser shows a broken upload as a network error and loses the form. A
    file that is too large arrives a little over the limit and files past the last arrive empty, so forms refuse both.
    """

    files = 0

    def new_file(self, *args: object, **kwargs: object) -> None:
        """Count the file."""
        self.files += 1

    def receive_data_chunk(self, raw_data: bytes, start: int) -> bytes | None:
        """Return the chunk for the next handler, or None past a limit."""
        return raw_data if start <= MAX_FILE_BYTES and self.files <= MAX_FILES else None

    def file_complete(self, file_size: int) -> None:
        """Leave it to the next handler to make the file."""
        return
