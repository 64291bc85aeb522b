"""The door to a customer's pages, and what every private page needs."""

from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import translation
from django.utils.cache import add_never_cache_headers
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from calculator.submissions.models import Submission
from common.access import View

PAGE_LANGUAGE = "page_language"  # a paper sheet's form has a field `language` of its own


def private(view: View) -> View:
    """Keep a page out of caches and search engines."""

    @wraps(view)
    def hidden(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        response = view(request, *args, **kwargs)
        add_never_cache_headers(response)
        response["X-Robots-Tag"] = "noindex, nofollow, noarchive"
        return response

    return hidden


def by_private_link(view: View) -> View:
    """The one access check before a customer's page. The view gets the submission in place of the token."""

    @wraps(view)
    def opened(request: HttpRequest, token: str, **kwargs: Any) -> HttpResponseBase:
        return view(request, get_object_or_404(Submission, token=token, erased_at=None), **kwargs)

    return private(opened)


def in_one_language(view: View) -> View:
    """A result that was frozen in the customer's language alone takes the whole page into that language."""

    @wraps(view)
    def spoken(request: HttpRequest, submission: Submission, **kwargs: Any) -> HttpResponseBase:
        report = submission.frozen_report()
        if report and not report.translations:
            translation.activate(submission.language)
        return view(request, submission, **kwargs)

    return spoken


def switches_language(view: View) -> View:
    """The language buttons post the page's own form, so that the view can show what was typed in the new language."""

    @wraps(view)
    def switched(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        language = request.POST.get(PAGE_LANGUAGE, "")
        if language not in dict(settings.LANGUAGES):
            return view(request, *args, **kwargs)
        translation.activate(language)
        request.LANGUAGE_CODE = language
        response = view(request, *args, **kwargs)
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            language,
            max_age=settings.LANGUAGE_COOKIE_AGE,
            secure=settings.LANGUAGE_COOKIE_SECURE,
            samesite=settings.LANGUAGE_COOKIE_SAMESITE,
        )
        return response

    return switched


def takes_drawings(view: View) -> View:
    """Check the CSRF token here and not in the middleware: that check reads the upload, which a full disk can refuse.

    Only under a view does that get its clear page.
    """
    return csrf_exempt(csrf_protect(view))
