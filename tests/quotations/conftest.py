from tests.submissions.helpers import desk, html_as_pdf, own_folders, quick_pdf, smtp  # noqa: F401
