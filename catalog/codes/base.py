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
        """Return the parts of the code as they are written."""

    @abstractmethod
    def meanings(self) -> list[str]:
        """Return what each part means, in the active language."""

    @classmethod
    @abstractmethod
    def read(cls, folded: str, product: Any) -> Self | None:
        """Return the code that a folded text is, if it is one of this kind for this product."""

    @classmethod
    def start(cls, product: Any) -> str:
        """Return what every code of this kind for the product begins with."""
        return str(product.designation)[:2]

    def explain(self) -> Parts:
        """Return each part of the code with its meaning."""
        return list(zip(self.words(), self.meanings(), strict=True))

    def objections(self, product: Any) -> list[str]:
        """Return the reasons why the catalogue does not offer what this code asks for."""
        return []


def after(stems: Iterable[str], pattern: str, folded: str) -> re.Match[str] | None:
    """Return the match of the pattern with what follows one of the stems, or None."""
    for stem in map(_folded_stem, stems):
        if folded.startswith(stem) and (match := re.fullmatch(pattern, folded[len(stem) :])):
            return match
    return None


def preload_class(written: str) -> str:
    """Return the preload class with a zero: the catalogue prints PO for P0."""
    return written.replace("O", "0")


def length_word(length_mm: float) -> str:
    """Return a length as a code writes it."""
    return plain(round(length_mm, 6))


def series_meaning(series: str) -> str:
    """Return the explanation of a code's series."""
    return _("series %(series)s") % {"series": series}


def length_meaning(length_mm: float) -> str:
    """Return the explanation of a code's length."""
    return _("length %(length)s mm") % {"length": exact(length_mm)}
