"""What a report says about itself: its reference, its date, and who approved it."""

import datetime
import hashlib
from dataclasses import dataclass, field
from typing import Self

from django.utils import timezone

from calculator.sizing.result import Result


@dataclass(frozen=True)
class Approval:
    engineer: str
    remarks: str = ""
    override_reason: str = ""  # why a product that fails a check was approved
    chosen: str = ""  # the engineer's products, where they are not the smallest that pass
    choice_reason: str = ""
    version: int = 1


@dataclass(frozen=True)
class Stamp:
    reference: str
    date: datetime.date
    revision: int | None = None
    approval: Approval | None = None  # None: the report is preliminary
    choice_labels: dict[str, str] = field(default_factory=dict)  # who chose each product, if not the reader

    @classmethod
    def preliminary(cls, result: Result) -> Self:
        """Return the stamp of a sheet that the office has not seen. The same inputs give the same reference."""
        digest = hashlib.sha256(result.sheet.model_dump_json().encode()).hexdigest()
        return cls(f"P-{digest[:8].upper()}", timezone.localdate())
