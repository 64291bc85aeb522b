import pytest
from django.urls import reverse

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing.paths import with_changes
from calculator.submissions import intake, transitions
from calculator.submissions.comparison import compare, edits, merge
from calculator.submissions.history import Actor
from calculator.submissions.models import State, Submission
from calculator.submissions.stored_sheets import open_data
from tests.sizing.test_machine import DRIVEN, GANTRY
from tests.submissions.helpers import colleague, corrected, fresh, history, send, sheet, submitted, upload

pytestmark = pytest.mark.django_db


def test_a_correction_is_a_new_revision_and_the_original_stays(client, engineer):
    submission = submitted()
    transitions.ask(submission, Actor(engineer), question="Only 120 kg?")
    draft = corrected(submission, {"masses.0.kg": 150})
    for _ in range(2):
        assert send(client, draft).url == submission.private_path

    assert [each.data["masses"][0]["kg"] for each in submission.revisions.order_by("number")] == [120, 150]
    assert fresh(submission).state == State.IN_REVIEW
    assert history(submission)[-2:] == ["asked", "revised"]


def test_asking_twice_to_correct_opens_the_same_draft(client):
    correct = reverse("submissions:correct", args=[submitted().token])
    assert client.post(correct).url == client.post(correct).url


def test_a_correction_that_only_spells_out_a_default_makes_no_revision(client):
    submission = submitted()
    draft = corrected(submission, {"layout.rails": 2})
    assert "You have not changed anything" in send(client, draft).text
    send(client, draft, drawings=[upload()])
    assert (history(submission), submission.revisions.count()) == (["submitted", "attached"], 1)


def test_the_comparison_names_each_changed_field_and_the_effect_on_life_and_safety():
    """Twice the only load: an eighth of the life and half the safety, by L = 50 (C / P)³ and as = C0 / P."""
    fixed = {"block": "SNA 25", "forces": [], "moments": [], "requirements": {"load_factor": 1.5, "preload": "P0"}}
    before, after = (open_data(sheet(masses=[{"kg": kg}], **fixed)) for kg in (400, 800))
    comparison = compare(before, after)
    (change,), (effect,) = comparison.changes, comparison.effects
    was, now = (result.selected for result in effect.results)
    assert (change.group, change.label, change.before, change.after) == ("Masses 1", "Mass", "400 kg", "800 kg")
    assert now.life_km / was.life_km == pytest.approx(1 / 8, rel=0.01)
    assert now.static_safety / was.static_safety == pytest.approx(1 / 2, rel=0.01)


def test_the_comparison_shows_rows_that_came_and_went():
    before = sheet(moments=[{"axis": "x", "nm": 7}])
    after = sheet(moments=[], masses=[*before["masses"], {"kg": 5}])
    changes = [(each.group, each.before, each.after) for each in compare(open_data(before), open_data(after)).changes]
    assert changes == [("Masses 2", "", "5 kg"), ("Moments 1", "x", ""), ("Moments 1", "7 N·m", "")]


def test_any_two_revisions_can_be_compared_on_the_page(client):
    submission = submitted()
    for l1_mm in (411, 522):
        intake.correct(corrected(submission, {"layout.l1_mm": l1_mm}))
    page = reverse("submissions:revisions", args=[submission.token])
    for query, expected in [({}, "411 mm"), ({"from": 1}, "300 mm"), ({"from": "\0", "to": "9" * 50}, "411 mm")]:
        (change,) = client.get(page, query).context["comparison"].changes
        assert (change.before, change.after) == (expected, "522 mm")


def test_a_correction_on_a_stale_base_is_told_so_and_both_peoples_work_is_kept(client, engineer):
    submission = submitted()
    mine = corrected(submission, {"masses.0.kg": 150, "layout.rails": 2, "company.city": "Turin"})
    intake.correct(corrected(submission, {"layout.rails": 3, "company.name": "Renamed"}, engineer))

    refused = send(client, mine, message="Heavier.", drawings=[upload()])
    assert refused.status_code == 409
    assert "Number of rails" in refused.text
    assert fresh(submission).revision_number == 2

    assert 'name="base" value="1"' in refused.text
    for _click in range(2):
        rebased = send(client, mine, action="rebase", message="Heavier.", base=1)
    assert "Heavier." in rebased.text
    send(client, mine, company=rebased.context["form"]["company"].value(), base=2)
    newest = fresh(submission).newest().data
    assert (newest["masses"][0]["kg"], newest["layout"]["rails"]) == (150, 3)
    assert (newest["company"]["city"], newest["company"]["name"]) == ("Turin", "Renamed")
    assert submission.attachments.count() == 1


def test_merging_never_mixes_two_peoples_rows_or_two_forms_of_a_product():
    ratings = {"dynamic_rating_n": 30_000, "static_rating_n": 50_000}
    base = sheet(masses=[{"kg": 1}, {"kg": 2}], block=ratings)
    mine = sheet(masses=[{"kg": 2}, {"kg": 3}], block=ratings | {"dynamic_rating_n": 31_000})
    theirs = sheet(masses=[{"kg": 1, "x_mm": 900}, {"kg": 2}], block="SNA 25")
    assert merge(base=open_data(base), mine=open_data(mine), theirs=open_data(theirs)) == mine


def test_a_correction_of_a_sheet_that_was_closed_meanwhile_can_go_on_as_a_new_one(client, engineer):
    submission = submitted()
    draft = corrected(submission, {"masses.0.kg": 150})
    transitions.decline(submission, Actor(engineer), grounds="No.")
    assert "Continue as a new sheet" in send(client, draft, drawings=[upload()]).text

    send(client, draft, action="separate")
    send(client, Draft.objects.get(sent_at=None))
    new = Submission.objects.latest("pk")
    assert (new.newest().data["masses"][0]["kg"], new.attachments.count()) == (150, 1)
    assert submission.revisions.count() == 1


def test_an_engineer_whose_sheet_was_taken_over_is_told_and_keeps_the_correction(desk, engineer):
    submission = submitted()
    draft = corrected(submission, {"masses.0.kg": 150}, engineer)
    transitions.take(submission, Actor(colleague(engineer)))
    assert "Colleague is working on this sheet" in send(desk, draft).text

    transitions.take(submission, Actor(engineer))
    assert send(desk, draft).url == submission.office_path
    assert fresh(submission).revision_number == 2


def test_overruling_a_value_that_sizing_filled_in_is_an_edit_even_if_it_is_the_default():
    rail = {name: value for name, value in sheet().items() if name not in ("format", "kind", "company")}
    axis = with_changes({"format": 1, "kind": "axis", "rail": rail}, {"rail.requirements.reliability_percent": 95})
    overruled = {"screw.requirements.reliability_percent": 90}
    before, after = open_data(axis), open_data(with_changes(axis, overruled))
    assert edits(before, after) == overruled
    assert [(each.before, each.after) for each in compare(before, after).changes] == [("95 %", "90 %")]


def test_two_corrections_of_a_machine_are_joined_axis_by_axis():
    mine, theirs = {"axes.0.layout.l1_mm": 400}, {"axes.2.masses.0.kg": 40, "axes.0.motion.speed_m_s": 1}
    base, *both = (open_data(with_changes(GANTRY, changes)) for changes in ({}, mine, theirs))
    assert merge(base=base, mine=both[0], theirs=both[1]) == with_changes(GANTRY, mine | theirs)


def test_a_screw_that_a_correction_took_away_is_not_said_to_be_unsizable(desk, engineer):
    submission = intake.submit(drafts.create(DRIVEN | {"company": sheet()["company"]}), language="en")
    intake.correct(corrected(submission, {"axes.2.driven_by": "other"}))
    page = desk.get(reverse("office:revisions", args=[submission.reference])).text
    assert ("Z · Ball screw" in page, "Cannot be sized" in page) == (True, False)
