import pytest

from calculator.sizing.rail import blocks


@pytest.fixture
def no_seals(monkeypatch):
    """A block that is given by its ratings has no seal friction, which would stand in every figure."""
    monkeypatch.setattr(blocks, "_seal_friction_n", lambda block, catalogue: 0.0)
