"""What every kind of sheet has: the format, the kind, and the paper's header."""

from typing import Annotated, ClassVar, Literal

from django.utils.translation import gettext_lazy as _
from pydantic import Field, model_validator

from calculator.sizing.paths import SheetData
from calculator.sizing.schema import FORMAT, WHOLE, Label, Line, Paragraph, Section

Reliability = Annotated[Literal[80, 85, 90, 92, 95, 96, 97, 98, 99], WHOLE, Label(_("Reliability"), unit="%")]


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

    @property
    def can_recommend(self) -> bool:
        """Whether it may leave the product open."""
        return True

    def data(self) -> SheetData:
        """Return the sheet as JSON data, with only the keys that were given."""
        return {"format": self.format, "kind": self.kind} | self.model_dump(mode="json", exclude_unset=True)


def _is_section(annotation: object) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, Section)
