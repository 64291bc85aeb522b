"""What every kind of sheet has: the format, the kind, and the paper's header."""

from typing import Annotated, ClassVar, Literal, TypeVar

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from calculator.sizing.errors import FieldError
from calculator.sizing.paths import SheetData
from calculator.sizing.schema import FORMAT, WHOLE, Label, Line, Paragraph, Section

Reliability = Annotated[Literal[80, 85, 90, 92, 95, 96, 97, 98, 99], WHOLE, Label(_("Reliability"), unit="%")]
DUTY = Label(
    _("Sort of machine"),
    choices={
        "light": _("light duty"),
        "handling": _("handling"),
        "positioning": _("positioning"),
        "machining": _("machining"),
        "pressing": _("pressing"),
        "measuring": _("measuring"),
        "manual": _("moved by hand"),
    },
)
ENVIRONMENT = Label(
    _("Where it works"),
    choices={
        "normal": _("dry and clean"),
        "dust": _("dust"),
        "chips": _("chips"),
        "wet": _("wet"),
        "clean_room": _("clean room"),
    },
)
# The keys that a duty or an environment may fill, in any section.
FILLED_KEYS = {"load_factor", "static_safety", "preload", "precision", "max_deviation_um", "seals", "own_masses"}
FILLED_KEYS |= {"hole_caps", "cover_strip", "scrapers", "speed_m_s", "accel_time_s", "decel_time_s"}
P = TypeVar("P", bound="DutySheet")


class Contact(Section):
    person: Annotated[Line, Label(_("Person in charge"))] = ""
    email: Annotated[Line, Label(_("E-mail"))] = ""
    phone: Annotated[Line, Label(_("Telephone"))] = ""
    fax: Annotated[Line, Label(_("Fax"))] = ""


class Company(Section):
    name: Annotated[Line, Label(_("Company name"))] = ""
    street: Annotated[Line, Label(_("Street"))] = ""
    postcode: Annotated[Line, Label(_("Postcode"))] = ""
    city: Annotated[Line, Label(_("City"))] = ""
    province: Annotated[Line, Label(_("Province"))] = ""
    country: Annotated[Line, Label(_("Country"))] = ""
    vat_number: Annotated[Line, Label(_("VAT number"))] = ""
    fiscal_code: Annotated[Line, Label(_("Fiscal code"))] = ""
    chamber_number: Annotated[Line, Label(_("Chamber of commerce number"))] = ""
    business_type: Annotated[Line, Label(_("Type of business"))] = ""
    technical: Annotated[Contact, Label(_("Technical department"))] = Contact()
    purchasing: Annotated[Contact, Label(_("Purchasing department"))] = Contact()


class Project(Section):
    name: Annotated[Line, Label(_("Project name"))] = ""
    application: Annotated[Paragraph, Label(_("Application of the product"))] = ""
    status: Annotated[
        Literal["new", "changes"] | None,
        Label(_("Project type"), choices={"new": _("New project"), "changes": _("Changes to a project")}),
    ] = None


class Sheet(Section):
    # The key that names the product to check, such as "block".
    product_key: ClassVar[str]

    format: Annotated[int, Field(ge=1, le=FORMAT), WHOLE] = FORMAT
    kind: str
    company: Annotated[Company, Label(_("Company"))] = Company()
    project: Annotated[Project, Label(_("Project"))] = Project()

    @model_validator(mode="before")
    @classmethod
    def _with_every_section(cls, data: object) -> object:
        """A missing section is reported as its missing fields, which says what to type."""
        if not isinstance(data, dict):
            return data
        needed = (
            name for name, info in cls.model_fields.items() if info.is_required() and _is_section(info.annotation)
        )
        return {name: {} for name in needed} | data

    @classmethod
    def part_at(cls, data: SheetData, path: str) -> str:
        """Return the name of the part that a path leads into, such as a machine's axis. The data may be wrong."""
        return ""

    @property
    def can_recommend(self) -> bool:
        """Whether it may leave the product open."""
        return True

    @property
    def avoids_warnings(self) -> bool:
        """Whether to prefer a product that draws no warning of its own."""
        return False

    @property
    def has_notes(self) -> bool:
        """Whether the customer wrote anything in its `notes`: one text, or a section of texts."""
        notes = vars(self).get("notes", "")
        return any(text.strip() for text in (vars(notes).values() if isinstance(notes, Section) else [notes]))

    def data(self) -> SheetData:
        """Return the sheet as JSON data, with only the keys that were given."""
        return {"format": self.format, "kind": self.kind} | self.model_dump(mode="json", exclude_unset=True)


class DutySheet(Sheet):
    """A sheet that may say what sort of machine it is for, and where that works. Both fill blanks: see `core.duty`."""

    duty: Annotated[
        Literal["light", "handling", "positioning", "machining", "pressing", "measuring", "manual"] | None, DUTY
    ] = None
    environment: Annotated[Literal["normal", "dust", "chips", "wet", "clean_room"] | None, ENVIRONMENT] = None

    def for_part(self, part: P) -> P:
        """Return the sheet of one of its parts, with the duty and the environment of the whole."""
        given = {"duty": self.duty, "environment": self.environment}
        return part.model_copy(update={key: value for key, value in given.items() if value})

    @property
    def fills_blanks(self) -> bool:
        """Whether a blank may stand for another value than the schema's default."""
        return bool(self.duty or self.environment)

    # A return type would replace the sheet's schema in the OpenAPI document.
    @model_serializer(mode="wrap")
    def _with_its_blanks(self, serialize: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]
        """A default that was written out would be read back as a typed value, and overrule the duty."""
        data = serialize(self)
        if self.fills_blanks:
            _remove_blanks(self, data)
        return data


def driven_by_hand_error() -> FieldError:
    """Return the error for a screw or a belt on an axis that is moved by hand."""
    message = gettext("An axis that is moved by hand has no screw or belt. For a handwheel, choose light duty.")
    return FieldError("duty", message)


def _remove_blanks(value: object, data: object) -> None:
    if isinstance(value, list) and isinstance(data, list):
        for row, row_data in zip(value, data, strict=False):
            _remove_blanks(row, row_data)
    elif isinstance(value, Section) and isinstance(data, dict):
        for name in FILLED_KEYS - value.model_fields_set:
            data.pop(name, None)
        for name, inner in data.items():
            _remove_blanks(vars(value).get(name), inner)


def _is_section(annotation: object) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, Section)
