"""What every order code can do."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, ClassVar, Self

from django.utils.translation import gettext as _

from catalog.models import Product
from catalog.text import fold, plain
from common.formats import exact

Parts = list[tuple[str, str]]
LENGTH = r"(?P<length>[1-9][0-9]{0,8}(?:\.[0-9]{1,6})?)(?:MM)?"
_folded_stem = lru_cache(maxsize=8192)(fold)


class Code(ABC):
    table: ClassVar[type[Product]]

    def __str__(self) -> str:
        return " ".join(self.words())

    @abstractmethod
    def words(self) -> list[str]:
        """The parts as they are written."""

    @abstractmethod
    def meanings(self) -> list[str]:
        """What each word says, in the active language."""

    @classmethod
    @abstractmethod
    def read(cls, folded: str, product: Any) -> Self | None:
        """The code that a folded text is, if it is one of this kind for this product."""

    @classmethod
    def start(cls, product: Any) -> str:
        """What every code of this kind for the product begins with."""
        return str(product.designation)[:2]

    def explain(self) -> Parts:
        return list(zip(self.words(), self.meanings(), strict=True))

    def objections(self, product: Any) -> list[str]:
        """Why the catalogue does not offer what this well-formed code asks for."""
        return []


def after(stems: Iterable[str], pattern: str, folded: str) -> re.Match[str] | None:
    """Match what follows one of the stems."""
    for stem in map(_folded_stem, stems):
        if folded.startswith(stem) and (match := re.fullmatch(pattern, folded[len(stem) :])):
            return match
    return None


def preload_class(written: str) -> str:
    """The catalogue prints PO for P0."""
    return written.replace("O", "0")


def length_word(length_mm: float) -> str:
    return plain(round(length_mm, 6))


def series_meaning(series: str) -> str:
    return _("series %(series)s") % {"series": series}


def length_meaning(length_mm: float) -> str:
    return _("length %(length)s mm") % {"length": exact(length_mm)}
