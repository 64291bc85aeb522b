from django.urls import path

from calculator.quotations import views
from calculator.submissions.access import by_private_link

app_name = "quotations"

urlpatterns = [
    path("private/<slug:token>/quotations/<slug:number>.pdf", by_private_link(views.pdf), name="pdf"),
    path("private/<slug:token>/quotations/<slug:number>/", by_private_link(views.decide), name="decide"),
]
