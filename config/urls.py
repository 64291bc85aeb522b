from django.contrib import admin
from django.urls import include, path
from django.views.i18n import set_language

from common import views

handler500 = views.server_error
urlpatterns = [
    path("healthz", views.healthz, name="healthz"),
    path("logo", views.logo, name="logo"),
    path("language/", set_language, name="set_language"),
    path("admin/", admin.site.urls),
    path("api/v1/", include("calculator.api.urls")),
    path("catalogue/", include("catalog.urls")),
    path("office/", include("calculator.office.urls")),
    path("", include("calculator.projects.urls")),
    path("", include("calculator.quotations.urls")),
    path("", include("calculator.submissions.urls")),
    path("", include("calculator.sheets.urls")),
]
