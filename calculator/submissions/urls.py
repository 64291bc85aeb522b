from django.urls import include, path

from calculator.submissions.access import by_private_link
from calculator.submissions.views import customer, send, shared

app_name = "submissions"

private_routes = [
    path(route, by_private_link(view), name=name)
    for route, view, name in [
        ("", customer.status, "status"),
        ("result/", customer.result, "result"),
        ("revisions/", customer.revisions, "revisions"),
        ("correct/", customer.correct, "correct"),
        ("copy/", customer.copy, "copy"),
        ("replace-link/", customer.replace_link, "replace_link"),
        *shared.DOWNLOADS,
    ]
]

urlpatterns = [
    path("sheet/<slug:key>/send/", send.send, name="send"),
    path("contact/", customer.contact, name="contact"),
    path("lost-link/", customer.lost_link, name="lost_link"),
    path("private/<slug:token>/", include(private_routes)),
]
