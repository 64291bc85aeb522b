"""Order codes of ball screws (NBS general technical catalogue, chapter 4, §5). A hand is "right" or "left"."""

from dataclasses import dataclass
from typing import Self

from django.utils.translation import gettext as _

from catalog.codes.base import LENGTH, Code, after, length_meaning, length_word, preload_class, series_meaning
from catalog.models import ACCURACY_CLASSES, BallNut
from catalog.text import plain
from common.formats import exact

ROLLED_CLASSES = ("C7", "C10")
_HANDS = {"right": "R", "left": "L"}
_CUT = "(?P<cut>[NSD])"
_PRELOAD = "(?P<preload>P[O0-4])"
# A length has no leading zero, so C10500 can only be C10 500.
_THREAD = f"(?P<process>[FG])(?P<precision>{'|'.join(ACCURACY_CLASSES)}|CO)L?{LENGTH}"


@dataclass(frozen=True)
class ScrewSystemCode(Code):
    """A screw with its nut: VFU R 25 10 D F C7 2000 P0. VFE adds its circuit code after the lead."""

    table = BallNut

    series: str
    hand: str
    diameter_mm: float
    lead_mm: float
    circuit_code: str
    flange_cut: str
    process: str
    precision: str
    length_mm: float
    preload: str

    @classmethod
    def of(
        cls, nut: BallNut, *, hand: str, precision: str, length_mm: float, preload: str, flange_cut: str | None = None
    ) -> Self:
        """Return the code of this nut on its screw."""
        nut_words = (nut.series, hand, nut.nominal_diameter_mm, nut.lead_mm, _circuit_code(nut), _cut(nut, flange_cut))
        return cls(*nut_words, _process(precision), precision, length_mm, preload)

    def words(self) -> list[str]:
        size = [plain(self.diameter_mm), plain(self.lead_mm), *filter(None, [self.circuit_code])]
        thread = [self.process, self.precision, length_word(self.length_mm)]
        return [self.series, _HANDS[self.hand], *size, self.flange_cut, *thread, self.preload]

    def meanings(self) -> list[str]:
        return [
            series_meaning(self.series),
            _hand_meaning(self.hand),
            _("nominal diameter %(diameter)s mm") % {"diameter": exact(self.diameter_mm)},
            _("lead %(lead)s mm") % {"lead": exact(self.lead_mm)},
            *([_("circuit code %(code)s") % {"code": self.circuit_code}] if self.circuit_code else []),
            _cut_meaning(self.flange_cut),
            *_thread_meanings(self.process, self.precision, self.length_mm),
            _preload_meaning(self.preload),
        ]

    @classmethod
    def start(cls, product: BallNut) -> str:
        return str(product.series)

    @classmethod
    def read(cls, folded: str, product: BallNut) -> Self | None:
        circuit = _circuit_code(product)
        diameter, lead = plain(product.nominal_diameter_mm), plain(product.lead_mm)
        sizes = [f"{d}{p}{circuit}" for d in (diameter, diameter.zfill(2)) for p in (lead, lead.zfill(2))]
        for hand, letter in _HANDS.items():
            stems = [f"{product.series}{letter}{size}" for size in [*sizes, _size_word(product)]]
            if m := after(stems, _CUT + _THREAD + _PRELOAD, folded):
                nut_words = (product.series, hand, product.nominal_diameter_mm, product.lead_mm, circuit, m["cut"])
                thread = (m["process"], m["precision"].replace("O", "0"), float(m["length"]))
                return cls(*nut_words, *thread, preload_class(m["preload"]))
        return None

    def objections(self, product: BallNut) -> list[str]:
        return [
            *_hand_objections(self.hand, product),
            *_nut_objections(self.flange_cut, self.preload, product),
            *_thread_objections(self.process, self.precision),
        ]


@dataclass(frozen=True)
class NutCode(Code):
    """A nut alone: VFU 2510 D P0, or VFU L 2510 D P0."""

    table = BallNut

    series: str
    hand: str
    size: str
    flange_cut: str
    preload: str

    @classmethod
    def of(cls, nut: BallNut, *, hand: str, preload: str, flange_cut: str | None = None) -> Self:
        """Return the code of this nut alone."""
        return cls(nut.series, hand, _size_word(nut), _cut(nut, flange_cut), preload)

    def words(self) -> list[str]:
        return [self.series, *_left(self.hand, "L"), self.size, self.flange_cut, self.preload]

    def meanings(self) -> list[str]:
        size = [*_left(self.hand, _hand_meaning("left")), _("nominal diameter and lead")]
        return [series_meaning(self.series), *size, _cut_meaning(self.flange_cut), _preload_meaning(self.preload)]

    @classmethod
    def start(cls, product: BallNut) -> str:
        return str(product.series)

    @classmethod
    def read(cls, folded: str, product: BallNut) -> Self | None:
        size = _size_word(product)
        for hand, stems in _handed_stems(product.series, size).items():
            if m := after(stems, _CUT + _PRELOAD, folded):
                return cls(product.series, hand, size, m["cut"], preload_class(m["preload"]))
        return None

    def objections(self, product: BallNut) -> list[str]:
        return _hand_objections(self.hand, product) + _nut_objections(self.flange_cut, self.preload, product)


@dataclass(frozen=True)
class ScrewCode(Code):
    """A screw alone: SR 2510 F C7 2000, or SR L 2510 F C7 2000."""

    table = BallNut

    hand: str
    size: str
    process: str
    precision: str
    length_mm: float

    @classmethod
    def of(cls, nut: BallNut, *, hand: str, precision: str, length_mm: float) -> Self:
        """Return the code of this nut's screw alone."""
        return cls(hand, _screw_size(nut), _process(precision), precision, length_mm)

    def words(self) -> list[str]:
        return ["SR", *_left(self.hand, "L"), self.size, self.process, self.precision, length_word(self.length_mm)]

    def meanings(self) -> list[str]:
        size = [*_left(self.hand, _hand_meaning("left")), _("nominal diameter and lead")]
        return [_("screw without a nut"), *size, *_thread_meanings(self.process, self.precision, self.length_mm)]

    @classmethod
    def start(cls, product: BallNut) -> str:
        return "SR"

    @classmethod
    def read(cls, folded: str, product: BallNut) -> Self | None:
        size = _screw_size(product)
        for hand, stems in _handed_stems("SR", size).items():
            if m := after(stems, _THREAD, folded):
                return cls(hand, size, m["process"], m["precision"].replace("O", "0"), float(m["length"]))
        return None

    def objections(self, product: BallNut) -> list[str]:
        return _hand_objections(self.hand, product) + _thread_objections(self.process, self.precision)


def _size_word(nut: BallNut) -> str:
    """Taken from the designation, because 205T and 082.5 follow no rule."""
    return nut.designation.removeprefix(nut.series).strip()


def _screw_size(nut: BallNut) -> str:
    return nut.screw.removeprefix("SR").strip()


def _circuit_code(nut: BallNut) -> str:
    return _size_word(nut).partition("-")[2]


def _cut(nut: BallNut, asked: str | None) -> str:
    return (asked or "D") if nut.flanged else "N"


def _process(precision: str) -> str:
    return "F" if precision in ROLLED_CLASSES else "G"


def _left(hand: str, word: str) -> list[str]:
    return [word] if _HANDS[hand] == "L" else []


def _handed_stems(series: str, size: str) -> dict[str, list[str]]:
    return {"right": [series + size, f"{series}R{size}"], "left": [f"{series}L{size}"]}


def _hand_meaning(hand: str) -> str:
    return {"right": _("right-hand thread"), "left": _("left-hand thread")}[hand]


def _cut_meaning(cut: str) -> str:
    return {"N": _("no flange cut"), "S": _("single flange cut"), "D": _("double flange cut")}[cut]


def _preload_meaning(name: str) -> str:
    return _("preload class %(name)s") % {"name": name}


def _thread_meanings(process: str, precision: str, length_mm: float) -> list[str]:
    made = {"F": _("rolled thread"), "G": _("ground thread")}[process]
    return [made, _("precision class %(name)s") % {"name": precision}, length_meaning(length_mm)]


def _hand_objections(hand: str, nut: BallNut) -> list[str]:
    return [] if nut.left_hand else _left(hand, _("This size is not made left-handed."))


def _nut_objections(cut: str, preload: str, nut: BallNut) -> list[str]:
    rules = {
        _("A nut without a flange takes the flange cut N."): cut != "N" and not nut.flanged,
        _("P3 and P4 are for double nuts only."): preload in {"P3", "P4"} and not nut.double,
    }
    return [message for message, broken in rules.items() if broken]


def _thread_objections(process: str, precision: str) -> list[str]:
    return [] if process == _process(precision) else [_("C7 and C10 are rolled (F); the other classes are ground (G).")]
