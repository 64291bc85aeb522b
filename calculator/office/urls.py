from django.urls import include, path

from calculator.office.views import (
    figures,
    head,
    keying,
    lists,
    maintenance,
    prices,
    quotations,
    rechecks,
    review,
    sign_in,
)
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
    path("paper/", for_engineers(keying.start), name="paper"),
    path("paper/<slug:key>/", for_engineers(keying.key_in), name="key_in"),
    path("paper/<slug:key>/scan/", for_engineers(keying.scan), name="scan"),
    path("customers/", for_engineers(keying.known_customers), name="known_customers"),
    path("statistics/", for_engineers(figures.by_month), name="statistics"),
    path("failing/", for_engineers(rechecks.failing), name="failing"),
    path("firm/", for_engineers(head.firm_details), name="firm"),
    path("engineers/", for_engineers(head.team), name="engineers"),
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
