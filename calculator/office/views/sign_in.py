"""Django's own sign-in and password views, in the office's pages."""

from django.contrib import messages
from django.contrib.auth import views
from django.contrib.auth.forms import PasswordResetForm
from django.contrib.messages.views import SuccessMessageMixin
from django.forms import Form
from django.http import HttpResponse
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from calculator.office.forms import ResetForm, SignInForm
from common import ratelimit


class SignIn(views.LoginView):
    form_class = SignInForm
    template_name = "office/sign_in.html"
    next_page = "office:queue"


class SignOut(views.LogoutView):
    next_page = "office:sign_in"


class ChangePassword(SuccessMessageMixin[Form], views.PasswordChangeView):
    template_name = "office/password.html"
    success_url = reverse_lazy("office:queue")
    success_message = _("Your password is changed.")


class AskForReset(views.PasswordResetView):
    form_class = ResetForm
    template_name = "office/reset.html"
    success_url = reverse_lazy("office:sign_in")

    def form_valid(self, form: PasswordResetForm) -> HttpResponse:
        """Mail the link. The answer does not say whether the address is known."""
        ratelimit.spend(self.request, "mail")
        ratelimit.spend(self.request, "mail", subject=form.cleaned_data["email"].lower())
        messages.success(self.request, _("If this address belongs to an engineer, a link is on its way to it."))
        return super().form_valid(form)


class Reset(SuccessMessageMixin[Form], views.PasswordResetConfirmView):
    template_name = "office/new_password.html"
    success_url = reverse_lazy("office:sign_in")
    success_message = _("Your password is changed.")
