"""View decorators: the access check of a customer's pages, and what every private page needs."""

from functools import wraps

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import translation
from django.utils.cache import add_never_cache_headers
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from calculator.submissions.models import Submission
from common.access import View

PAGE_LANGUAGE = "page_language"  # a paper sheet's form has a field `language` of its own


def private(view: View) -> View:
    """Return the view with headers that keep it out of caches and search engines."""

    @wraps(view)
    def hidden(request: HttpRequest, *args: object, **kwargs: object) -> HttpResponseBase:
        response = view(request, *args, **kwargs)
        add_never_cache_headers(response)
        response["X-Robots-Tag"] = "noindex, nofollow, noarchive"
        return response

    return hidden


def by_private_link(view: View) -> View:
    """Return the view behind the customer's access check. It gets the submission in place of the token."""

    @wraps(view)
    def opened(request: HttpRequest, token: str, **kwargs: object) -> HttpResponseBase:
        return view(request, get_object_or_404(Submission, token=token, erased_at=None), **kwargs)

    return private(opened)


def sheets_only(view: View) -> View:
    """Return the view so that it answers 404 for a question or a list of parts."""

    @wraps(view)
    def of_sheet(request: HttpRequest, submission: Submission) -> HttpResponseBase:
        if not submission.is_sheet:
            raise Http404
        return view(request, submission)

    return of_sheet


def in_report_language(view: View) -> View:
    """Return the view in the customer's language, if the approved result was frozen in that language alone."""

    @wraps(view)
    def in_language(request: HttpRequest, submission: Submission, **kwargs: object) -> HttpResponseBase:
        report = submission.frozen_report()
        if report and not report.translations:
            translation.activate(submission.language)
        return view(request, submission, **kwargs)

    return in_language


def switches_language(view: View) -> View:
    """Return the view with support for language buttons that post its form, so that what was typed is kept."""

    @wraps(view)
    def switched(request: HttpRequest, *args: object, **kwargs: object) -> HttpResponseBase:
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
    """Return the view with the CSRF check moved into it from the middleware.

    That check reads the upload, which can fail on a full disk. Only an error inside a view gets a clear page.
    """
    return csrf_exempt(csrf_protect(view))
