from tests.submissions.cast import desk, html_as_pdf, own_folders, quick_pdf, smtp  # noqa: F401
