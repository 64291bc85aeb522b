from django.urls import include, path

from calculator.office.views import lists, maintenance, prices, quotations, review, sign_in
from calculator.office.views.base import by_reference, for_engineers
from calculator.projects.views import sent
from calculator.quotations.views import pdf as quotation_pdf
from calculator.submissions.access import private, sheets_only
from calculator.submissions.views import shared

app_name = "office"

sheet_routes = [
    path(route, by_reference(view), name=name)
    for route, view, name in [
        ("", review.review, "review"),
        ("revisions/", sheets_only(review.revisions), "revisions"),
        ("correct/", sheets_only(review.correct), "correct"),
        ("copy/", sheets_only(review.copy), "copy"),
        ("start-sheet/", review.start_sheet, "start_sheet"),
        ("quotation/", quotations.edit, "quotation"),
        ("quotation/start/", quotations.start, "start_quotation"),
        ("quotations/<slug:number>.pdf", quotation_pdf, "quotation_pdf"),
        ("quotations/<slug:number>.csv", quotations.export, "quotation_csv"),
        *shared.DOWNLOADS,
        ("project/", sent.through_sheet(lists.project), "project"),
        *sent.DOWNLOADS,
    ]
]

urlpatterns = [
    path("", for_engineers(lists.queue), name="queue"),
    path("sheets.csv", for_engineers(lists.export), name="export"),
    path("sheets/<slug:reference>/", include(sheet_routes)),
    path("paper/", for_engineers(lists.paper), name="paper"),
    path("prices/", for_engineers(prices.prices), name="prices"),
    path("prices.csv", for_engineers(prices.export), name="prices_csv"),
    path("mail/", for_engineers(maintenance.mail), name="mail"),
    path("erase/", for_engineers(maintenance.erase), name="erase"),
    path("password/", for_engineers(sign_in.ChangePassword.as_view()), name="password"),
    path("sign-in/", private(sign_in.SignIn.as_view()), name="sign_in"),
    path("sign-out/", private(sign_in.SignOut.as_view()), name="sign_out"),
    path("forgotten-password/", private(sign_in.AskForReset.as_view()), name="ask_for_reset"),
    path("reset/<slug:uidb64>/<slug:token>/", private(sign_in.Reset.as_view()), name="reset"),
]
