from tests.submissions.helpers import desk, own_folders, quick_pdf, smtp  # noqa: F401
