import re
import uuid
from datetime import date, timedelta

from django import forms
from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.validators import validate_email
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.models import Draft
from calculator.sizing.paths import value_at
from calculator.submissions import drawings, smtp, summary
from calculator.submissions.history import Actor
from calculator.submissions.uploads import MAX_FILE_MB, MAX_FILES
from catalog.parts import LONGEST_LINE, MOST_LINES

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f\ufffe\uffff]")


class TextField(forms.CharField):
    """What a person wrote. With `rows`, it may have several lines."""

    def __init__(
        self,
        *,
        label: StrOrPromise,
        help_text: StrOrPromise = "",
        required: bool = True,
        rows: int = 0,
        autocomplete: str = "off",
        max_length: int = 200,
    ) -> None:
        widget = forms.Textarea({"rows": rows}) if rows else forms.TextInput({"autocomplete": autocomplete})
        super().__init__(
            max_length=4000 if rows else max_length, widget=widget, label=label, help_text=help_text, required=required
        )
        self.rows = rows

    def to_python(self, value: object) -> str:
        """Return the text with its line ends, or without `rows` its spaces, normalised."""
        text = super().to_python(value) or ""
        return "\n".join(text.splitlines()) if self.rows else " ".join(text.split())

    def validate(self, value: str) -> None:
        """Refuse control characters."""
        super().validate(value)
        if _CONTROL.search(value):
            raise ValidationError(gettext("Remove the control characters from this text."))


class AddressField(forms.EmailField):
    # Not type="email": Chromium would send info@straße.example as info@strasse.example.
    widget = forms.TextInput(
        {"inputmode": "email", "autocomplete": "email", "autocapitalize": "none", "spellcheck": "false"}
    )

    def __init__(self, *, required: bool = True) -> None:
        super().__init__(label=_("E-mail"), max_length=200, required=required)

    def clean(self, value: object) -> str:
        """Return the address, if mail can be sent to it."""
        address: str = super().clean(value)
        try:
            if address:
                smtp.ascii_address(address)
        except ValueError:
            raise ValidationError(validate_email.message) from None
        return address


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class DrawingsField(forms.Field):
    widget = _FilesInput({"accept": ",".join(drawings.ENDINGS), "class": "form-control"})

    def __init__(self, *, required: bool = False) -> None:
        super().__init__(label=_("Add drawings"), required=required)

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        """Return the field with its help text in the active language."""
        text = gettext(
            "PDF, PNG, JPEG, HEIC, DXF, DWG, STEP, IGES, STL or zip. Up to %(files)s files of %(size)s MB each."
        )
        self.help_text = text % {"files": MAX_FILES, "size": MAX_FILE_MB}
        return super().get_bound_field(form, field_name)

    def to_python(self, value: "list[File[bytes]] | None") -> "list[File[bytes]]":
        """Return the checked uploads. One wrong file refuses them all."""
        uploads = value or []
        if len(uploads) > MAX_FILES:
            raise ValidationError(drawings.too_many())
        errors = []
        for upload in uploads:
            try:
                drawings.checked(upload)
            except ValidationError as error:
                errors.append(error)
        if errors:
            raise ValidationError([*errors, ValidationError(gettext("No file was attached. Choose them again."))])
        return uploads


class ActorForm(forms.Form):
    """The hidden fields of templates/submissions/hidden_fields.html."""

    seen = forms.IntegerField(min_value=0)
    once = forms.UUIDField()

    def actor(self, engineer: User | None, *, refuse_if_changed: bool) -> Actor:
        """Return who sent the form. With `refuse_if_changed`, it holds the version that the page showed."""
        # Only the very same form is a repeat. After "Back", another one can be sent from the same page.
        typed = sorted(item for item in self.data.items() if item[0] != "csrfmiddlewaretoken")
        uploads = [(upload.name, upload.size) for upload in self.files.getlist("drawings")]
        once = uuid.uuid5(self.cleaned_data["once"], ascii((typed, uploads)))
        return Actor(engineer, self.cleaned_data["seen"] if refuse_if_changed else None, once)


class QuantityField(forms.IntegerField):
    widget = forms.TextInput({"inputmode": "numeric", "autocomplete": "off"})

    def to_python(self, value: str | None) -> int | None:
        """Return the whole number, or None for an empty field."""
        # Django would read 1.000 as 1.
        if not re.fullmatch(r"\s*[0-9]*\s*", value or ""):
            raise ValidationError(gettext("Give a whole number, without a point or a comma."))
        return super().to_python((value or "").strip())


class DeliveryDateField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")

    def __init__(self) -> None:
        super().__init__(label=_("Delivery wanted by"), required=False)

    def validate(self, value: date | None) -> None:
        """Refuse a date that has passed. It may still be yesterday where the customer is."""
        if value and value < timezone.localdate() - timedelta(days=1):
            raise ValidationError(gettext("This date has passed."))


class QuotationForm(forms.Form):
    quantity = QuantityField(
        label=_("Quantity to quote for"), help_text=_("How many such axes."), min_value=1, max_value=1_000_000
    )
    needed_by = DeliveryDateField()

    def clean(self) -> None:
        """Refuse a date that comes without a quantity."""
        lacks_quantity = "quantity" not in self.errors and not self.cleaned_data.get("quantity")
        if lacks_quantity and self.data.get("needed_by"):
            self.add_error("quantity", gettext("A quotation needs a quantity."))


class SendForm(QuotationForm):
    company = TextField(label=_("Company name"), autocomplete="organization")
    contact = TextField(label=_("Person in charge"), autocomplete="name")
    email = AddressField()
    project = TextField(label=_("Project name"), required=False)
    language = forms.ChoiceField(
        choices=settings.LANGUAGES, label=_("The customer's language"), help_text=_("For mail and the report.")
    )
    message = TextField(label=_("Message to the technical office"), rows=3, required=False)
    drawings = DrawingsField()
    detach = forms.IntegerField(required=False)
    base = forms.IntegerField(required=False)  # the revision that a correction stood on when the page was made

    TYPED = ("message", "quantity", "needed_by", "language")  # no part of the sheet

    def __init__(self, draft: Draft, posted: HttpRequest | None = None, *, typed: dict[str, str] | None = None) -> None:
        super().__init__(posted.POST if posted else None, posted.FILES if posted else None)
        self.fields["quantity"].required = False
        header = {name: value_at(draft.data, path) for name, path in summary.HEADER.items()}
        self.initial = header | {"language": get_language()} | (typed or {})
        if draft.editor_id:
            self.fields["email"].required = False
            self.fields["email"].help_text = _("Without an address, the customer gets no mail and no private link.")
            self.fields["message"].label = _("Comment")
            self.fields["message"].help_text = _("The customer can read this.")
        if draft.revises or not draft.editor_id:
            del self.fields["language"]
        if draft.revises:
            del self.fields["quantity"], self.fields["needed_by"]

    def typed(self) -> dict[str, str]:
        """Return what was typed in the fields that are no part of the sheet."""
        return {name: self.data[name] for name in self.TYPED if name in self.fields and name in self.data}

    def header(self) -> dict[str, str | None]:
        """Return the header fields that were sent and are valid, by their paths in the sheet."""
        valid = self.cleaned_data
        return {
            path: valid[name] or None for name, path in summary.HEADER.items() if name in valid and name in self.data
        }


class QuestionForm(forms.Form):
    message = TextField(label=_("Your question"), rows=6)
    drawings = DrawingsField()
    company = TextField(label=_("Company name"), autocomplete="organization")
    contact = TextField(label=_("Person in charge"), autocomplete="name")
    email = AddressField()
    project = TextField(label=_("Project name"), required=False)

    def header(self) -> dict[str, str | None]:
        """Return the header fields, by their paths in a sheet."""
        return {path: self.cleaned_data[name] or None for name, path in summary.HEADER.items()}


class PartsRequestForm(QuestionForm):
    lines = forms.CharField(
        label=_("List of parts"),
        help_text=_("One part on each line, with its quantity and length."),
        widget=forms.Textarea({"rows": 8, "spellcheck": "false"}),
    )
    message = TextField(label=_("Message to the technical office"), rows=3, required=False)
    needed_by = DeliveryDateField()

    def clean_lines(self) -> list[str]:
        """Return the lines that are not empty."""
        written = (_CONTROL.sub(" ", line).strip() for line in self.cleaned_data["lines"].splitlines())
        lines = [line for line in written if line]
        if not lines:
            raise ValidationError(self.fields["lines"].error_messages["required"])
        if len(lines) > MOST_LINES:
            raise ValidationError(gettext("A list may have %(limit)d lines. Split this one.") % {"limit": MOST_LINES})
        if max(map(len, lines)) > LONGEST_LINE:
            raise ValidationError(gettext("The line is longer than %(limit)d characters.") % {"limit": LONGEST_LINE})
        return lines


class AnswerForm(forms.Form):
    text = TextField(label=_("Your message"), rows=4, required=False)
    drawings = DrawingsField()

    def clean(self) -> None:
        """Refuse a form with neither a text nor a drawing."""
        if not self.errors and not any(self.cleaned_data.values()):
            self.add_error("text", gettext("Write a message, or add a drawing."))


class LostLinkForm(forms.Form):
    email = AddressField()
