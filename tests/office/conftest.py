from tests.submissions.cast import desk, own_folders, quick_pdf, smtp  # noqa: F401
