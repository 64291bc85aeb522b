"""Lines of a bill of materials: what each one means, and the NBS part for it."""

from catalog.parts.lines import PartKind, PartLine
from catalog.parts.offers import LONGEST_LINE, MOST_LINES, Fit, ListedPart, Offer, offers_for

__all__ = ["LONGEST_LINE", "MOST_LINES", "Fit", "ListedPart", "Offer", "PartKind", "PartLine", "offers_for"]
