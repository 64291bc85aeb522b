"""The forms of the head of the office: the firm's details, and a new engineer."""

from django import forms
from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.validators import RegexValidator, URLValidator
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.submissions import drawings, pictures
from calculator.submissions.forms import AddressField, TextField
from common import firm
from common.refusals import TryLaterError


class CodeField(forms.CharField):
    def to_python(self, value: object) -> str:
        """Return the text in capitals."""
        return (super().to_python(value) or "").upper()


class FirmForm(forms.Form):
    name = TextField(label=_("Company name"))
    address = TextField(label=_("Postal address"), required=False)
    phone = TextField(label=_("Telephone"), required=False)
    email = AddressField(required=False)
    new_logo = forms.FileField(
        label=_("Logo"),
        help_text=_("PNG or JPEG. It is shown on white, on pages and reports."),
        required=False,
        widget=forms.FileInput({"accept": ".png,.jpg,.jpeg"}),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)
    currency = CodeField(
        label=_("Currency"),
        help_text=_("Its code, such as EUR. Changing it converts no price."),
        validators=[RegexValidator(r"^[A-Z]{3}\Z", _("Give three letters."))],
    )
    reference_prefix = CodeField(
        label=_("Reference prefix"),
        help_text=_("New references begin with it. Those already given stay."),
        validators=[RegexValidator(r"^[A-Z0-9]{1,8}\Z", _("Give up to 8 letters or digits."))],
    )
    privacy_url = forms.CharField(
        label=_("Link to the privacy notice"),
        help_text=_("Every page links to it. Begin with https://"),
        required=False,
        max_length=500,
        validators=[URLValidator(["https", "http"])],
    )

    def fit_to(self, now: firm.Firm) -> "FirmForm":
        """Return the form, filled with the firm's present details."""
        self.initial = vars(now)
        if not now.logo:
            del self.fields["remove_logo"]
        return self

    def clean_new_logo(self) -> str:
        """Return the logo drawn anew as a data: address, so that no byte of the upload is ever served."""
        upload: File[bytes] | None = self.cleaned_data["new_logo"]
        if upload is None:
            return ""
        try:
            drawings.checked(upload)
            upload.seek(0)
            logo = pictures.of_logo(upload.read())
        except ValidationError:
            logo = ""
        except TryLaterError as error:
            raise ValidationError(error.message) from None
        if not logo:
            raise ValidationError(gettext("This file is no PNG or JPEG picture, or it is damaged or too large."))
        return logo

    def save(self) -> None:
        """Store the details."""
        details = dict(self.cleaned_data)
        kept_logo = "" if details.pop("remove_logo", False) else self.initial["logo"]
        details["logo"] = details.pop("new_logo") or kept_logo
        firm.save(details)


class InviteForm(forms.Form):
    name = forms.CharField(label=_("Name"), help_text=_("As reports print it."), max_length=150)
    email = AddressField()
    username = forms.CharField(label=_("Username"), max_length=150, validators=[User.username_validator])
    language = forms.ChoiceField(label=_("Language of the invitation"), choices=settings.LANGUAGES)
    is_head = forms.BooleanField(
        label=_("Head of the office"), help_text=_("May also change the firm's details and accounts."), required=False
    )

    def clean_username(self) -> str:
        """Return the user name, unless it is taken."""
        username: str = User.normalize_username(self.cleaned_data["username"])
        if User.objects.filter(username__iexact=username).exists():
            raise ValidationError(gettext("This username is taken."))
        return username
