import logging

import pytest


@pytest.fixture(autouse=True)
def _no_weasyprint_warning(caplog):
    """A missing picture, glyph or CSS property is only logged."""
    yield
    records = [record for record in caplog.get_records("call") if record.levelno >= logging.WARNING]
    assert [record.getMessage() for record in records if record.getMessage().startswith("WeasyPrint")] == []
