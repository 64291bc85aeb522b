from django.urls import include, path

from calculator.submissions.access import by_private_link, sheets_only
from calculator.submissions.forms import PartsRequestForm, QuestionForm
from calculator.submissions.views import customer, enquiry, send, shared

app_name = "submissions"

private_routes = [
    path(route, by_private_link(view), name=name)
    for route, view, name in [
        ("", customer.status, "status"),
        ("result/", sheets_only(customer.result), "result"),
        ("revisions/", sheets_only(customer.revisions), "revisions"),
        ("correct/", sheets_only(customer.correct), "correct"),
        ("copy/", sheets_only(customer.copy), "copy"),
        ("replace-link/", customer.replace_link, "replace_link"),
        *shared.DOWNLOADS,
    ]
]

urlpatterns = [
    path("sheet/<slug:key>/send/", send.send, name="send"),
    path("contact/", enquiry.enquire, {"form_class": QuestionForm}, name="contact"),
    path("contact/parts/", enquiry.enquire, {"form_class": PartsRequestForm}, name="send_parts"),
    path("lost-link/", customer.lost_link, name="lost_link"),
    path("private/<slug:token>/", include(private_routes)),
]
