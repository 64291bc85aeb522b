from django.urls import include, path

from calculator.office.views import lists, review, signing, upkeep
from calculator.office.views.frame import by_reference, for_engineers
from calculator.submissions.access import private
from calculator.submissions.views import shared

app_name = "office"

of_a_sheet = [
    path(route, by_reference(view), name=name)
    for route, view, name in [
        ("", review.review, "review"),
        ("revisions/", review.revisions, "revisions"),
        ("correct/", review.correct, "correct"),
        ("copy/", review.copy, "copy"),
        *shared.DOWNLOADS,
    ]
]

urlpatterns = [
    path("", for_engineers(lists.queue), name="queue"),
    path("sheets.csv", for_engineers(lists.export), name="export"),
    path("sheets/<slug:reference>/", include(of_a_sheet)),
    path("paper/", for_engineers(lists.paper), name="paper"),
    path("mail/", for_engineers(upkeep.mail), name="mail"),
    path("erase/", for_engineers(upkeep.erase), name="erase"),
    path("password/", for_engineers(signing.ChangePassword.as_view()), name="password"),
    path("sign-in/", private(signing.SignIn.as_view()), name="sign_in"),
    path("sign-out/", private(signing.SignOut.as_view()), name="sign_out"),
    path("forgotten-password/", private(signing.AskForReset.as_view()), name="ask_for_reset"),
    path("reset/<slug:uidb64>/<slug:token>/", private(signing.Reset.as_view()), name="reset"),
]
