from django.urls import path
from django.views.defaults import page_not_found

app_name = "catalog"
urlpatterns = [
    path(
        "<slug:family>/<path:designation>/", lambda request, **_: page_not_found(request, LookupError()), name="product"
    ),
]
