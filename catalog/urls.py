from django.urls import path

from catalog.pages import browse, manage, parts

app_name = "catalog"
urlpatterns = [
    path("", browse.index, name="index"),
    path("measure/", browse.measure, name="measure"),
    path("parts/", parts.parts, name="parts"),
    path("manage/", manage.overview, name="manage"),
    path("manage/<str:maker>/<slug:family>/", manage.table_page, name="manage_table"),
    path("manage/<str:maker>/<slug:family>/apply/", manage.apply, name="apply"),
    path("manage/<str:maker>/<slug:family>/export/", manage.export, name="export"),
    path("manage/<str:maker>/<slug:family>/retire/", manage.retire, name="retire"),
    path("manage/<str:maker>/<slug:family>/settle/", manage.settle, name="settle"),
    path("<slug:family>/", browse.family, name="family"),
    path("<slug:family>/<path:designation>/", browse.product, name="product"),
]
