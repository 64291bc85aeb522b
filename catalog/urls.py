from django.urls import path

from catalog.pages import browse, manage

app_name = "catalog"
urlpatterns = [
    path("", browse.index, name="index"),
    path("manage/", manage.overview, name="manage"),
    path("manage/<slug:maker>/<slug:family>/", manage.table_page, name="manage_table"),
    path("manage/<slug:maker>/<slug:family>/apply/", manage.apply, name="apply"),
    path("manage/<slug:maker>/<slug:family>/export/", manage.export, name="export"),
    path("manage/<slug:maker>/<slug:family>/retire/", manage.retire, name="retire"),
    path("manage/<slug:maker>/<slug:family>/settle/", manage.settle, name="settle"),
    path("<slug:family>/", browse.family, name="family"),
    path("<slug:family>/<path:designation>/", browse.product, name="product"),
]
