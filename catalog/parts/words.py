"""The words and numbers around a code, in English, Italian and Spanish. The patterns read a line as `tidy` gives it."""

import re
import unicodedata

from catalog.parts.lines import PartKind as Kind

CODE = "§"  # stands where a code was taken out of the line
_SIGNS = str.maketrans(
    dict.fromkeys("×*", "X")
    | dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("ØøΦφ⌀∅", " DIA ")
    | dict.fromkeys(f"_{CODE}`", " ")
    | dict.fromkeys("”″", '"')
    | {"\t": " | ", ";": " | ", "⁄": "/", "º": "°", "½": " 1/2", "¼": " 1/4", "¾": " 3/4"}
)
_NOISE = re.compile(  # an item's number, a link, a price, bold type and invisible characters
    r"^\s*(?:[-*•·|]\s|\d{1,3}[.)]\s)+|https?://\S+|[$€£] ?\d[\d.,]*|\d[\d.,]* ?[€$]|\*\*|[\u200b-\u200f\ufeff]"
)
_PIECES = r"(?:PCS?|PIECES?|PZA?S?|PEZZ[IO]|PIEZAS?|UDS?|UNITS?|UNITA|UNIDAD(?:ES)?|SETS?|EA|OFF|PACK)"


def _any_of(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![A-Z])(?:{words})(?:E?S)?(?![A-Z])")


_BALLS = r"(?:(?:A|DI|DE|CON) )?(?:RICIRCOLO|RECIRCULACION|SFERE|BOLAS)"
_ROD = "SHAFT|ROD|ALBER[OI]|BARR[AE]|AST[AE]|EJE|VARILLA"
_SUPPORT = "SUPPORT[OI]?|SOPORTE"
# The first that matches names the line's part.
NOUNS = {
    Kind.BELT: _any_of("BELT|CINGHI[AE]|CORREA"),
    Kind.SCREW_SUPPORT: _any_of(
        f"(?:SCREW|END|FIXED|FLOATING) (?:SUPPORT|BEARING)|(?:{_SUPPORT}) (?:DE |DEL )?(?:VITE|HUSILLO)"
    ),
    Kind.BALL_NUT: _any_of(f"BALL[ -]?(?:SCREW )?NUT|(?:CHIOCCIOL[AE]|TUERCA) {_BALLS}"),
    Kind.BALL_SCREW: _any_of(f"BALL[ -]?SCREW|(?:VIT[EI]|HUSILLO|TORNILLO) {_BALLS}"),
    Kind.TRAPEZOIDAL_SCREW: _any_of(r"LEAD[ -]?SCREW|ACME|TRAPE[ZC][A-Z]+"),
    Kind.SUPPORTED_RAIL: _any_of("SUPPORTED|SUPPORTAT[AEIO]|SOPORTAD[AO]"),
    Kind.SHAFT_SUPPORT: _any_of(
        f"(?:SHAFT|ROD|RAIL) (?:END )?SUPPORT|(?:{_SUPPORT}) (?:DE |DEL |PER |PARA )?(?:{_ROD})"
    ),
    Kind.BUSHING: _any_of(
        "LINEAR (?:BALL |MOTION )?(?:BEARING|BUSH(?:ING)?)|BALL BUSH(?:ING)?|MANICOTT[OI]|CUSCINETT[OI] LINEAR[EI]"
        "|(?:RODAMIENTO|COJINETE|CASQUILLO|BALERO)S? (?:LINEAL|DE BOLAS LINEAL)"
    ),
    Kind.SHAFT: _any_of(
        "(?:SMOOTH|LINEAR|GUIDE|HARDENED|CHROMED?|PLATED|GROUND|PRECISION|STEEL|MOTION|OPTICAL|RAIL|ROUND)"
        " (?:ROD|SHAFT)"
        rf"|SMOOTH (?:RAIL|BAR)|(?:MM|\") (?:ROD|SHAFT)|^[\dX ]*(?:ROD|SHAFT|ALBER[OI]|EJE)"
        f"|(?:{_ROD})S? (?:LIS[AO]|LISCI?[AEO]|RETTIFICAT|TEMPRAT|CROMA[TD]|LINEA[RL]|RECTIFICAD|TEMPLAD|CALIBRA)[A-Z]*"
    ),
    Kind.BLOCK: _any_of("BLOCK|CARRIAGE|SLIDER|CART|CARRELL[OI]|PATTIN[OI]|PATIN|CARRO|BLOQUE"),
    Kind.RAIL: _any_of("RAIL|GUIDE|GUIDEWAY|GUIDA|ROTAI[AE]|BINARI?O|GUIA|RIEL|CARRIL"),
}
RAIL = _any_of("RAIL|ROTAI[AE]|BINARI?O|RIEL|CARRIL")
NUT = _any_of("(?:BALL)?NUT|CHIOCCIOL[AE]|MADREVITE|TUERCA")
SCREW = _any_of("(?:BALL|LEAD)?SCREW|SPINDLE|VIT[EI]|HUSILLO|TORNILLO|THREADED ROD|VARILLA|BARRA|KIT|C(?:[357]|10)")
BEARING = _any_of("BEARING|BUSHING|CUSCINETT[OI]|RODAMIENTO")
# Things that are named after the part which they go with
ACCESSORY = _any_of(
    "PULLEY|IDLER|TENSIONER|COUPL(?:ER|ING)|BRACKET|ADAPT[EO]R|SPACER|COVER|CAP|PLUG|STOP(?:PER)?|BELLOWS?|"
    "WIPER|CLIP|BOLT|"
    "WASHER|COLLAR|PLATE|MOTOR[EI]?|STEPPER|EXTRUSION|NIPPLE|JIG|TOOL|PRINTED|STL|DSG\\d+H?|T-NUT|CIRCLIP|LOCK ?NUT|"
    "NUT (?:HOUSING|BLOCK|SEAT)|PULEGGI[AE]|GIUNT[OI]|STAFF[AE]|TAPP[OI]|SOFFIETT[OI]|PORTA ?CHIOCCIOLA|POLEA|ACOPLE|"
    "ACOPLAMIENTO|TENSOR|TAPON|FUELLE|(?:SUPPORTO|SOPORTE) (?:DE )?(?:CHIOCCIOLA|TUERCA)|"
    "M\\d(?: ?X ?\\d+)?(?:MM)? (?:SCREW|NUT)"
)
MOUNT = _any_of(f"MOUNT|HOLDER|CLAMP|HOUSING|{_SUPPORT}")
NOT_A_SHAFT = _any_of(
    r"THREADED|FILETTAT[AEIO]|ROSCAD[AO]|M\d+|CARBON[A-Z]*|ALL?UMIN[A-Z]+|BRASS|WOOD(?:EN)?|NYLON|PTFE|"
    "HOLLOW|TUBE|CAVO|HUECO|HEX|SQUARE|KEYED|SPLINED?|D-SHAFT"
)
OPTIONS = {
    "left": _any_of("LEFT[ -]HAND(?:ED)?|LH|SINISTR[AO]|SINISTRORS[AO]|IZQUIERD[AO]"),
    "stainless": _any_of("STAINLESS|INOX[A-Z]*|INOSSIDABILE"),
    "chromed": _any_of("CHROMED?|CROMA[TD][AEIO]"),
    "flanged": _any_of("FLANGED?|FLANGIAT[OI]|BRIDA"),
    "housed": _any_of("HOUSING|HOUSED|PILLOW|BLOCK"),
    "open": _any_of("OPEN|APERT[OI]|ABIERTO"),
}
# These start another part of the same line, or what the part is for.
JOINT = re.compile(r"(\+|&|\bW/|\b(?:WITH|AND|INCL[A-Z]*|CON|FOR|FITS?|PER|PARA)\b|\b[EY] (?=\d+ |§))")
NEXT_PART = re.compile(rf",? (?=\d\d? ?(?:X|{_PIECES}) {CODE})|, (?=\d\d? {CODE})")
PURPOSE = {"FOR", "FIT", "FITS", "PER", "PARA"}
CHOICE = re.compile(rf"{CODE} ?(?:/| OR | O ) ?(?:\d\d?|\d{{4}}|\d+L?UU)\b(?! ?(?:MM|{_PIECES}))")
PRECISION = re.compile(r"(?<![A-EH-KM-Z])C(?:10|[0-357])(?!\d)")
SAYS_LENGTH = _any_of("LONG|LENGTH|L|LUNG[A-Z]*|LARGO|LONGITUD")
SAYS_OUTSIDE = _any_of("OD|OUTER|OUTSIDE|ESTERNO|EXTERIOR|HIGH|HEIGHT|WIDE|WIDTH|ALT[A-Z]+|ANCHO")
LARGE_DIAMETER = re.compile(r"DIA[A-Z]*[ .:=]*(?:[6-9]\d|5[1-9])\b|\b(?:[6-9]\d|5[1-9]) ?MM DIA")  # not a length
BARE_FRACTION = re.compile(r"\d/\d\d?(?!\d| ?(?:\"|IN))")  # inches, though no unit says so

_NUMBER = r"\d{1,6}(?:[.,]\d{1,3})?"
_UNITS_MM = {"MM": 1, "MI": 1, "CM": 10, "M": 1000, "MT": 1000, "ME": 1000, '"': 25.4, "IN": 25.4, "FT": 304.8}
_UNIT = r"(?:MM|MILL?IMET[A-Z]+|CM|MT?|METERS?|METRES?|METR[IO]S?|IN(?:CH(?:ES)?)?|FT)(?![A-WYZ])|\""
_MEASURE = re.compile(
    rf"(?P<label>{CODE}[ (:-]*|(?<![A-Z])(?:[LD]|X|DIA[A-Z]*|LENGTH|LUNG[A-Z]*|LARGO|LONGITUD|DA|DE)[ .:=]*"
    r"|(?<=MM)X ?)?"
    rf"(?<![\d.,/])(?:(?<![A-Z])|(?<=[LDX]))(?P<number>(?:\d )?\d\d?/\d\d?(?= ?(?:\"|IN))|{_NUMBER})(?![\d/])"
    rf"(?: ?(?P<unit>{_UNIT})|(?P<more> ?X ?(?=\d)|L\b| ?H[67]\b)|(?![A-Z%°]))"
)
_TRAVEL = "(?:TRAVEL|STROKE|CORSA|CARRERA|RECORRIDO)"
_NO_LENGTH = re.compile(rf"{_TRAVEL}[ :=]*(?:DE |DI )?{_NUMBER}(?: ?MM)?|{_NUMBER} ?MM (?:OF |DE |DI )?{_TRAVEL}")
_GROUPED = re.compile(r"(?<![\d.,/X])(?<!DIA )(?<!X )[1-9] \d{3} ?MM")  # one length, or a quantity and a length
_STEP = r"(LEAD(?![ -]?SCREW)|PITCH|PASSO|PASO|AVANCE)"
_SHORT = r"(?<![\d.,])(\d\d?(?:[.,]\d\d?)?)(?!\d)(?: ?MM)?"
_COUNT = r"(?<![\dA-Z.,/])(\d{1,5})"
_NO_UNIT = rf"(?![\d/]|[.,]\d| ?(?:{_UNIT})| ?X ?\d| ?START)"
_QUANTITY = re.compile(
    rf"\b(?:QTY|QUANTITY|Q\.?TA'?|QUANTITA|CANT|CANTIDAD|NR|N(?=[.° ])|PZ(?=\.? ?\d+ *$)|PACK OF|SET OF)"
    rf"[ .:=°]*(\d{{1,5}}){_NO_UNIT}"
    rf"|{_COUNT}[ -]?{_PIECES}\b"
    rf"|^ *(\d{{1,4}}) ?X|{_COUNT}X(?= |\)|$)|{_COUNT} X (?=§|[A-Z])"
    rf"|(?<![\dA-Z])(?<!\d )X ?(\d\d?){_NO_UNIT}| X(\d)$|\((\d\d?)\)"
    rf"|^ *(\d{{1,3}})(?= (?!(?:{_UNIT})|START)[-|,A-Z§])|^ *(\d\d?) (?=\d+ ?MM .*§)|[|,:] ?(\d\d?)(?= \|| *$)"
)


def tidy(text: str) -> str:
    """Return a line in capitals, without accents, links and prices, and with one sign for each meaning."""
    text = unicodedata.normalize("NFKD", _NOISE.sub(" ", text).translate(_SIGNS))
    text = re.sub("[\u0300-\u036f]", "", text).upper()
    text = re.sub(r"\b(\d+ ?(?:X|PCS))(?=[A-Z]{2})", r"\1 ", text)
    text = re.sub(r"(?<=SMOOTH ROD )M(?=\d)|\bM(?=\d+ SMOOTH)", "DIA ", text)  # it has no thread
    return " ".join(text.split())


def noun(text: str) -> Kind | None:
    """Return the kind of part that the words name, or None."""
    return next((kind for kind, words in NOUNS.items() if words.search(text)), None)


def take_quantities(text: str) -> tuple[set[int], str]:
    """Return the quantities in a text, and the text without them."""
    found = {int(match[match.lastindex or 0]) for match in _QUANTITY.finditer(text)}
    return found, _QUANTITY.sub(" ", text)


def take_lead(text: str) -> tuple[dict[str, float], str]:
    """Return the figures that are called lead or pitch, by their word, and the text without them."""
    if not (labels := re.findall(rf"\b{_STEP}\b", text)):
        return {}, text
    label_first = rf"\b{_STEP}[ :=]*(?:DE |DI |OF )?{_SHORT}(?!(?: ?MM)? ?(?:DIA|OD))"
    if len(pairs := re.findall(label_first, text)) == len(labels):
        return {label: _number(number) for label, number in pairs}, re.sub(label_first, " ", text)
    label_last = rf"{_SHORT} ?{_STEP}\b"
    return {label: _number(number) for number, label in re.findall(label_last, text)}, re.sub(label_last, " ", text)


def measures_mm(text: str) -> list[float]:
    """Return the distinct dimensions in a text, smallest first. A number needs a unit, a label or a code before it."""
    found = set()
    text = _NO_LENGTH.sub(" ", text)
    for match in _MEASURE.finditer(text):
        if match["label"] or match["unit"] or match["more"] or text[: match.start()].rstrip().endswith("X"):
            unit = match["unit"] or "MM"
            factor = _UNITS_MM[unit[:2]] if unit[:2] in _UNITS_MM else _UNITS_MM[unit[0]]
            is_grouped = factor == 1 and re.fullmatch(r"[1-5][.,]\d\d[05]", match["number"])  # nothing is 1.500 mm long
            found.add(round(_number(match["number"]) * (1000 if is_grouped else factor), 3))
    if grouped := _GROUPED.search(text):
        found.add(float(re.sub(r"\D", "", grouped[0])))
    return sorted(found - {0})


def _number(text: str) -> float:
    if fraction := re.fullmatch(r"(\d )?(\d+)/(\d+)", text):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]) if int(fraction[3]) else 0
    return float(text.replace(",", "."))
