from collections.abc import Iterator

from django import forms
from django.conf import settings
from django.contrib.auth.forms import AuthenticationForm, PasswordResetForm
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from calculator.submissions import emails
from calculator.submissions.forms import DrawingsField, TextField
from calculator.submissions.models import engineers, name_of
from common.access import is_engineer

_BY_MAIL = _("The customer gets it by mail.")


class ApproveForm(forms.Form):
    seen_result = forms.CharField(max_length=64)
    reason = TextField(
        label=_("Why you approve a product that fails a check"),
        help_text=_("Needed. The report prints it."),
        rows=3,
        required=False,
    )
    choice_reason = TextField(
        label=_("Why you recommend this product"),
        help_text=_("The report prints it beside the product."),
        rows=2,
        required=False,
    )
    remarks = TextField(label=_("Remarks"), help_text=_("The report prints them."), rows=2, required=False)


class AskForm(forms.Form):
    question = TextField(label=_("Your question"), help_text=_BY_MAIL, rows=3)


class WriteForm(forms.Form):
    message = TextField(label=_("Your message"), help_text=_BY_MAIL, rows=3)


class ReplyForm(forms.Form):
    reply = TextField(label=_("Your answer"), help_text=_BY_MAIL, rows=6)


def say_no_mail_is_sent(form: forms.Form) -> None:
    """Correct the form's help texts for a sheet without an e-mail address."""
    for field in form.fields.values():
        if field.help_text is _BY_MAIL:
            field.help_text = _("No e-mail address: the customer gets no mail.")


class EngineerField(forms.ModelChoiceField[User]):
    def __init__(self, choices: QuerySet[User]) -> None:
        help_text = _("They get a mail, and can read the internal notes.")
        super().__init__(choices.order_by("first_name", "username"), label=_("Colleague"), help_text=help_text)

    def label_from_instance(self, obj: User) -> str:
        """Return the engineer's name."""
        return name_of(obj)


class HandOverForm(forms.Form):
    colleague = EngineerField(engineers())


class DeclineForm(forms.Form):
    grounds = TextField(label=_("Why you decline"), help_text=_BY_MAIL, rows=3)


class NoteForm(forms.Form):
    note = TextField(label=_("Internal note"), help_text=_("Only the office can read it."), rows=2)


class ChooseForm(forms.Form):
    choose = forms.CharField(max_length=300)


class AttachForm(forms.Form):
    drawings = DrawingsField(required=True)


class DetachForm(forms.Form):
    detach = forms.IntegerField()


class FindCustomerForm(forms.Form):
    who = TextField(label=_("The customer's e-mail address, or a sheet's reference"))


class SignInForm(AuthenticationForm):
    def confirm_login_allowed(self, user: User) -> None:
        """Refuse an account that is not an engineer's."""
        super().confirm_login_allowed(user)
        if not is_engineer(user):
            raise ValidationError(gettext("This account does not belong to the technical office."))


class ResetForm(PasswordResetForm):
    def get_users(self, email: str) -> Iterator[User]:
        """Return the engineers who have this address."""
        return (user for user in super().get_users(email) if isinstance(user, User) and is_engineer(user))

    def send_mail(
        self,
        subject_template_name: str,
        email_template_name: str,
        context: dict[str, object],
        from_email: str | None,
        to_email: str,
        html_email_template_name: str | None = None,
    ) -> None:
        """Put the mail in the outbox, with a link to the site's configured address."""
        link = {name: context[name] for name in ("user", "uid", "token")}
        emails.enqueue("password_reset", to_email, get_language() or settings.LANGUAGE_CODE, link)
