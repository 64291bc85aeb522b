"""The two paper data sheets: which of the form's fields each has, and in what order."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.bindings import FieldBinding, RowsBinding, Texts, as_rows
from calculator.sheets.kinds import form_of
from calculator.sizing.paths import SheetData, value_at


@dataclass(frozen=True)
class PrintedRow:
    """One line of a table on the paper."""

    title: str
    symbols: Mapping[str, str]  # of its columns as the paper prints them; "" where that is the form's symbol
    axis: str = ""  # the paper has lines for each direction, where the form asks for it


@dataclass(frozen=True)
class PaperBlock:
    """One box of the paper: a table of the list at `rows_path`, and then single fields."""

    title: StrOrPromise
    paths: Sequence[str] = ()
    rows_path: str = ""
    rows: Sequence[PrintedRow] = field(default_factory=list)


def _force(axis: str, number: int) -> PrintedRow:
    distances = {f"{other}_mm": f"{other.upper()}F{axis}" for other in "xyz" if other != axis}
    return PrintedRow(f"F{axis} {number}", {"n": f"F{axis}", **distances, "q_percent": ""}, axis)


def _contact(department: str) -> list[str]:
    return [f"company.{department}.{name}" for name in ("phone", "fax", "email", "person")]


_ADDRESS = ("name", "street", "postcode", "city", "province", "country", "vat_number", "fiscal_code", "chamber_number")
_HEADER = [
    PaperBlock(_("Company"), [f"company.{name}" for name in _ADDRESS]),
    PaperBlock(_("Technical department"), _contact("technical")),
    PaperBlock(_("Purchasing department"), _contact("purchasing")),
    PaperBlock(_("Project"), ["company.business_type", "project.application", "project.status", "project.name"]),
]
_FORCES = [_force(axis, number) for axis in "xyz" for number in (1, 2, 3)]
_MOMENTS = [PrintedRow(f"M{axis} {n}", {"nm": f"M{axis}", "q_percent": ""}, axis) for axis in "xyz" for n in (1, 2)]
_MASSES = [PrintedRow(f"m {n}", {"kg": "", "x_mm": "Xm", "y_mm": "Ym", "z_mm": "Zm"}) for n in (1, 2, 3)]
_CYCLE = [PrintedRow(str(n), dict.fromkeys(("load_n", "speed_rpm", "q_percent"), "")) for n in (1, 2, 3)]
_CONDITIONS = [f"requirements.{name}" for name in ("block_kind", "temperature_c", "load_factor", "preload")]
_SCREW = ("nominal_diameter_mm", "lead_mm", "hand", "max_deviation_um", "total_length_mm", "quantity")

PAPERS = {
    "rail": [
        *_HEADER,
        PaperBlock(_("Forces"), ["notes.forces"], "forces", _FORCES),
        PaperBlock(_("Moments"), [], "moments", _MOMENTS),
        PaperBlock(_("Masses"), ["notes.masses"], "masses", _MASSES),
        PaperBlock(_("Kinematics"), ["motion.speed_m_s", "motion.accel_time_s", "motion.decel_time_s"]),
        PaperBlock(_("Layout"), [f"layout.{name}" for name in ("alpha_deg", "beta_deg")]),
        PaperBlock(_("Distances"), [f"layout.{name}_mm" for name in ("l1", "l2", "h1", "h2")]),
        PaperBlock(_("Requirements"), ["requirements.life_km", "motion.stroke_mm", *_CONDITIONS, "notes.requirements"]),
    ],
    "screw": [
        *_HEADER,
        PaperBlock(_("Parameters"), [f"screw.{name}" for name in _SCREW]),
        PaperBlock(_("Working cycle"), ["requirements.max_static_load_n"], "cycle", _CYCLE),
        PaperBlock(_("Life"), ["requirements.life_h", "requirements.life_mrev"]),
        PaperBlock(_("Mounting"), ["mounting.position", "mounting.rotating", "mounting.ends", "notes.mounting"]),
    ],
}


class Paper:
    """A paper sheet's fields, tied to the bindings of its kind's form."""

    def __init__(self, kind: str) -> None:
        self.blocks = PAPERS[kind]
        by_path = {binding.path: binding for binding in form_of(kind).bindings()}
        paths = [path for block in self.blocks for path in (block.rows_path, *block.paths) if path]
        self.bindings: list[FieldBinding] = [by_path[path] for path in paths]
        self._rows = {block.rows_path: block.rows for block in self.blocks}

    def stored_texts(self, typed: SheetData) -> dict[str, str] | None:
        """Return the fields' texts for a sheet. None if its lists hold more than the paper's lines can show."""
        texts: dict[str, str] = {}
        for binding in self.bindings:
            value = value_at(typed, binding.path)
            if not isinstance(binding, RowsBinding):
                texts |= binding.texts(value)
                continue
            waiting, placed = as_rows(value), []
            for printed in self._rows[binding.path]:
                fits = waiting and waiting[0].get("axis", "") == printed.axis
                placed.append(waiting.pop(0) if fits else {})
            texts |= self._row_texts(binding, binding.texts(placed))
            if binding.value(texts) != binding.value(binding.texts(value)):
                return None
        return texts

    def posted_texts(self, posted: Texts) -> dict[str, str]:
        """Return the texts of the paper's fields among those that were sent."""
        texts: dict[str, str] = {}
        for binding in self.bindings:
            if isinstance(binding, RowsBinding):
                texts |= self._row_texts(binding, posted)
            else:
                texts[binding.path] = posted.get(binding.path, "")
        return texts

    def _row_texts(self, binding: RowsBinding, given: Texts) -> dict[str, str]:
        texts: dict[str, str] = {}
        for index, printed in enumerate(self._rows[binding.path]):
            row = f"{binding.path}.{index}"
            own = {f"{row}.{column}": given.get(f"{row}.{column}", "") for column in printed.symbols}
            if printed.axis and "".join(own.values()).strip():
                own[f"{row}.axis"] = printed.axis
            texts |= own
        return texts
