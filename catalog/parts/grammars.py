"""The makers' codes, as patterns for a line in capitals. The first row that matches a stretch of the line takes it.

Groups: `size`, `lead`, `length`, `blocks` (on each rail), `name` (the designation, if the code is longer) and `block`
(letters that make a rail's code a block's). Sizes are listed, so that digits which run together have one reading.
"""

import re
from dataclasses import dataclass
from functools import cached_property

from catalog.parts.lines import PartKind as Kind


@dataclass(frozen=True)
class Grammar:
    kind: Kind
    pattern: str
    series: str = ""  # the NBS series of the same form, best first
    like: str = ""  # the name of a product with the same dimensions, filled in from the groups
    is_weak: bool = False  # other things are called so too: it counts only alone, or with a word for the kind

    @cached_property
    def regex(self) -> re.Pattern[str]:
        """The pattern as a word of its own. A length may follow without a space."""
        return re.compile(rf"(?<![A-Z0-9])(?:{self.pattern})(?:(?=[LXR]\d)|(?![A-Z]|(?<=\d)\.?\d))")


def _sizes(sizes: str) -> str:
    return rf"[ -]?(?P<size>{sizes.replace(' ', '|')})(?!\d)"


def _block(letters: str) -> str:
    return rf"(?P<block>{letters}|[ -](?:{letters})(?![A-Z]))?"


_RAIL = _sizes("15 20 25 30 35 45 55 65 85")
_SMALL = _sizes("0?[235789] 10 12 14 15 16 17 20 21 25 27 35")
_BORE = _sizes("0?[34568] 10 12 13 14 15 16 20 25 30 35 40 50 60 80")
_JOURNAL = _sizes("0?[4568] 10 12 15 17 20 25 30 35 40")
_DIAMETER = "(?P<size>0[468]|1[02456]|2[058]|3[26]|40|50|63|80)"
_SCREW = rf"[RL]?[ -]?0?{_DIAMETER}(?:[X-](?=\d\d?(?!\d))|(?=\d\d|2\.5))(?P<lead>2\.5|\d\d?)"
_OPTIONS = r"(?:(?![LXR]\d)[A-Z][A-Z0-9]*)?"
_HIWIN = rf"(?:[ -]?E?(?P<blocks>\d)?[ -]?[RT] ?(?P<length>\d{{2,5}})(?:MM)?)?{_OPTIONS}"
_THK = rf"(?P<blocks>\d(?!\d))?{_OPTIONS}(?:(?: [A-Z0-9]{{1,4}}){{0,4}} ?\+ ?(?P<length>\d{{2,5}})L[A-Z]*)?"
_NUT = r"(?:-[1-9](?:\.\d)?(?![\d.]| ?(?:M|PC|X))|[ABT]\d(?:\.\d)?)?" + _OPTIONS + r"(?: ?\+ ?(?P<length>\d+)L\w*)?"
_SEALS = "(?:[ -]?UU?)?"
_LONG = "[ -]?LG?A?"
_MAKERS_RAILS = (
    "MS[ABR]|SME|BR[CDHS]|[AEH]RC|BG[CX][HS]|LGB[CX][HS]|LW[EH][DST]?[CG]?|SBI|SBG|GH[HW]|GE[HW]|S[VX][RW]L?"
)

GRAMMARS = (
    # HIWIN, and the many who copy its codes
    Grammar(Kind.RAIL, rf"(?P<name>[HERC]GR{_RAIL}){_HIWIN}", "SNC"),
    Grammar(Kind.BLOCK, rf"(?P<name>(?:[HERC]G|Q[HER])W{_RAIL}{_block('[SCH][ABC]')}){_HIWIN}", "SNA"),
    Grammar(Kind.BLOCK, rf"(?P<name>(?:[HERC]G|Q[HER])[HL]{_RAIL}{_block('[SCH][ABC]')}){_HIWIN}", "SNC"),
    Grammar(Kind.RAIL, rf"(?P<name>[HE]G{_RAIL}{_block('[SCH][ABC]')}){_HIWIN}", "SNC"),
    Grammar(Kind.RAIL, rf"(?P<name>(?:MG[NW]R?|MGR|WE[HWR]){_SMALL}{_block('[CH][AC]?')}){_HIWIN}"),
    # THK
    Grammar(
        Kind.RAIL,
        rf"(?P<name>(?:HSR|SHS|SSR|SRG?|NRS?|SVS){_RAIL}{_block('X?(?:[TS]B|[CH][AB]|YR|L?[ABCRVW])')}){_THK}",
        "SNC",
    ),
    Grammar(Kind.RAIL, rf"(?P<name>(?:SRS|RSR|RSH|HRW|SHW|HSR){_SMALL}{_block('[WX]?[CLZRGS]?[AMNRV]')}){_THK}"),
    # TBI, PMI, ABBA, cpc, SNR, IKO, SBC, Misumi, NSK, INA and SKF
    Grammar(Kind.BLOCK, rf"(?P<name>(?:TR[HSC]|[AEH]RC|BG[CX][HS]){_RAIL}F[SNLE]){_OPTIONS}", "SNA"),
    Grammar(Kind.BLOCK, rf"(?P<name>(?:MS[AB]|BR[CH]){_RAIL}[LT]?[AE]){_THK}", "SNA"),
    Grammar(Kind.BLOCK, rf"(?P<name>TR[HSC]{_RAIL}V[SNLE]){_OPTIONS}", "SNC"),
    Grammar(Kind.RAIL, rf"(?P<name>(?:{_MAKERS_RAILS}){_RAIL}{_block('(?![LX][0-9])[A-QS-Z][A-Z]?')}){_THK}", "SNC"),
    Grammar(Kind.BLOCK, rf"(?P<name>(?:LA[HS]|NA[HS]|KWVE|KUVE|LLTHC){_RAIL}){_OPTIONS}", "SNC"),
    Grammar(Kind.RAIL, rf"(?P<name>(?:TKVD|LLTHR|L1[HS]){_RAIL}){_OPTIONS}", "SNC"),
    Grammar(Kind.RAIL, rf"(?P<name>(?:MR|LWLF?[CG]?){_SMALL}{_block('[MW][NL]|C(?=[0-9])|B')}){_HIWIN}"),
    Grammar(Kind.BLOCK, rf"S?SE(?P<blocks>2)?L?B[A-Z]{{0,3}}{_sizes('6 8 10 13 16 20')}"),
    # Ball screws: TBI and its copies, THK, Misumi, HIWIN, and the bare size
    Grammar(Kind.BALL_NUT, rf"(?P<name>[DO]FN?[UISV]{_SCREW}){_NUT}", "WFU WFI"),
    Grammar(Kind.BALL_NUT, rf"(?P<name>SFN?I{_SCREW}){_NUT}", "VFI VFU VFK VFE"),
    Grammar(Kind.BALL_NUT, rf"(?P<name>(?:SCN?I|BSH){_SCREW}){_NUT}", "VCI VFU VFK VFE"),
    Grammar(Kind.BALL_NUT, rf"(?P<name>(?:SFN?[USEKYVAHD]|FS[UICE]){_SCREW}){_NUT}", "VFU VFK VFE"),
    Grammar(
        Kind.BALL_NUT, rf"(?P<name>(?:BN[TF]N?|B[TL]K|BIF|MDK|MBF|MTF|WTF|DI?K|EB[ABC]){_SCREW}){_NUT}", "VFU VFK VFE"
    ),
    Grammar(Kind.BALL_SCREW, rf"(?P<name>(?:RM|BNK|BSS?[A-Z]?|BSS[A-Z]K|SCR){_SCREW}){_NUT}", "VFU VFK VFE"),
    Grammar(
        Kind.BALL_NUT,
        r"(?P<name>\d?[RL](?P<size>\d\d?)-(?P<lead>2\.5|\d\d?)[TKBS]\d-[FR][SD][A-Z]{1,3})(?:-\d+-(?P<length>\d+)(?:-0\.\d+)?)?",
        "VFU VFK VFE",
    ),
    Grammar(Kind.SCREW_SUPPORT, rf"(?P<series>[BFE]K)(?: ?[/+]? ?[BFE]F)?{_JOURNAL}", "{series}"),
    Grammar(Kind.SCREW_SUPPORT, rf"(?P<series>[BFE]F){_JOURNAL}", "{series}"),
    # Bushings: LM has Nippon Bearing's SM dimensions, and LME those of its KB. LMB is in inches, and is not read.
    Grammar(Kind.BUSHING, rf"LM{_BORE}{_SEALS}[ -]?(?P<slit>OP|AJ){_SEALS}", like="NB SM{size}{slit}"),
    Grammar(Kind.BUSHING, rf"LME{_BORE}{_SEALS}[ -]?(?P<slit>OP|AJ){_SEALS}", like="NB KB{size}{slit}"),
    Grammar(Kind.BUSHING, rf"LM{_BORE}{_LONG}{_SEALS}", "KBL", "NB SM{size}W"),
    Grammar(Kind.BUSHING, rf"LM{_BORE}(?P<short>S?)[ -]?UU?", "KB", "NB SM{size}{short}"),
    Grammar(Kind.BUSHING, rf"LME{_BORE}(?P<long>{_LONG})?{_SEALS}", "KB{long}", "NB KB{size}{double}"),
    Grammar(
        Kind.FLANGED_BUSHING,
        rf"LM(?P<form>[FK]){_BORE}(?P<long>{_LONG})?{_SEALS}",
        "KB{form}{long}",
        "NB SM{form}{size}{double}",
    ),
    Grammar(Kind.FLANGED_BUSHING, rf"LMH{_BORE}(?P<long>{_LONG})?{_SEALS}", "KBH{long}", "NB SMT{size}{double}UU"),
    Grammar(
        Kind.FLANGED_BUSHING,
        rf"LME(?P<form>[FK]){_BORE}(?P<long>{_LONG})?{_SEALS}",
        "KB{form}{long}",
        "NB KB{form}{size}{double}",
    ),
    Grammar(Kind.FLANGED_BUSHING, rf"(?:LME?[FKH][CPM]|LHF[RSC]W?){_BORE}L?{_SEALS}"),
    Grammar(Kind.BUSHING, rf"(?:LMU(?P<long>W)?|RJ[4Z]?[JM]P?[ -]?0[123]){_BORE}", "KB{long}"),
    Grammar(Kind.HOUSED_BUSHING, rf"SC[SE]?{_BORE}[ -]?[LW]{_SEALS}", "SCW"),
    Grammar(Kind.HOUSED_BUSHING, rf"SC[SE]?{_BORE}[ -]?[SV]{_SEALS}", "SCV"),
    Grammar(Kind.HOUSED_BUSHING, rf"(?:SC[SE]|SC(?=.{{1,4}}U)|LHBB){_BORE}{_SEALS}", "SC"),
    Grammar(Kind.HOUSED_BUSHING, rf"(?P<series>[ST]BR){_BORE}L?[ -]?UU?", "{series}"),
    # Shafts and their supports
    Grammar(Kind.SUPPORTED_RAIL, rf"(?P<series>[ST]BR){_BORE}S?", "{series}"),
    Grammar(Kind.SHAFT_SUPPORT, rf"SK{_BORE}(?:A|UU)?", "SK"),
    Grammar(Kind.SHAFT_SUPPORT, rf"SHF{_BORE}"),
    Grammar(Kind.SHAFT, rf"(?:P?S?SFJ|WCS){_BORE}"),
    # What NBS does not sell
    Grammar(
        Kind.TRAPEZOIDAL_SCREW, r"TR[ -]?(?P<size>\d\d?)(?: ?[X-] ?(?P<lead>\d\d?(?:\.\d)?)(?:MM)?)?(?: ?\(?P\d\)?|D)?"
    ),
    Grammar(Kind.BELT, r"(?:(?P<length>\d{3,4})-)?(?:[235] ?GT|GT[ -]?[235]M?|HTD[ -]?[358]M?|S[358]M)"),
    Grammar(Kind.BELT, r"A?T(?:2\.5|5|10)|[358]M(?=-\d)|MXL", is_weak=True),
    Grammar(Kind.TRAPEZOIDAL_SCREW, r"T-?(?P<size>[4568]|1[0246]|20)(?: ?[X-] ?(?P<lead>\d\d?)(?:MM)?)?", is_weak=True),
    Grammar(Kind.BUSHING, rf"LM{_BORE}", "KB", "NB SM{size}", is_weak=True),
    Grammar(
        Kind.BALL_SCREW,
        rf"(?<!L=)(?<!L )(?<!LENGTH ){_DIAMETER}(?P<lead>0[1-58]|1[06]|2[05]|32|40)(?! ?(?:MM|EXTRU|P[A-Z]+FIL|ALU))",
        "VFU VFK VFE",
        is_weak=True,
    ),
    Grammar(
        Kind.BALL_SCREW, r"(?<=.)(?P<size>\d\d|[68]) ?X ?(?P<lead>2\.5|\d\d?)(?: ?MM)?", "VFU VFK VFE", is_weak=True
    ),
)
