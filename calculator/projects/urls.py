from django.urls import include, path

from calculator.projects.views import downloads, page, sent, start
from calculator.projects.views.base import by_key
from calculator.submissions.access import by_private_link
from common.access import View

app_name = "projects"

own_views: list[tuple[str, View, str]] = [
    ("", page.page, "page"),
    ("add/", start.add, "add"),
    ("variants/<int:group>/", page.compare, "variants"),
    ("send/", sent.send, "send"),
    ("project.json", downloads.file, "file"),
    *downloads.ROUTES,
]
own_routes = [path(route, by_key(view), name=name) for route, view, name in own_views]
private_routes = [
    path(route, by_private_link(view), name=name)
    for route, view, name in [("project/", sent.through_sheet(sent.sent_page), "sent"), *sent.DOWNLOADS]
]

urlpatterns = [
    path("project/new/", start.new, name="new"),
    path("project/open/", start.open_file, name="open"),
    path("project/<slug:key>/", include(own_routes)),
    path("sheet/<slug:key>/in-project/", start.of_sheet, name="of_sheet"),
    path("sheet/<slug:key>/resume/", start.resume, name="resume"),
    path("private/<slug:token>/", include(private_routes)),
]
