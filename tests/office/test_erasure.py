import json
import re

import pytest
from django.apps import apps
from django.core.management import call_command
from django.urls import reverse
from django.utils import translation

from calculator.office import erasure
from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.sizing import kinds, service
from calculator.sizing.paths import with_changes
from calculator.submissions import anonymisation, intake
from calculator.submissions.models import Report, State
from calculator.submissions.stored_sheets import open_newest
from catalog.exchange.importing import apply_import
from catalog.models import Block
from tests.sheets.pages import text_of
from tests.sizing.test_cycles import MILL
from tests.sizing.test_machine import DRIVEN
from tests.submissions.helpers import (
    act,
    approve,
    corrected,
    fresh,
    guard,
    history,
    sheet,
    stored_files,
    submitted,
    upload,
)

pytestmark = pytest.mark.django_db
ERASE = "/office/erase/"
MARK = "secretword"
ADDRESS = f"{MARK}@example.com"


def whole_database():
    return "".join(
        str(list(model.objects.values())) for model in apps.get_models() if model._meta.app_label != "catalog"
    )


@pytest.mark.postgres
def test_erasing_a_customer_leaves_no_word_of_theirs_anywhere(
    client, desk, engineer, settings, quick_pdf, django_capture_on_commit_callbacks
):
    written = {"project": {"name": MARK}, "notes": {"forces": MARK}, "masses": [{"kg": 77, "name": MARK}]}
    approved = submitted(company=MARK, email=ADDRESS, block="SNA 30", **written)
    client.post(approved.private_path, guard() | {"text": MARK, "drawings": [upload(f"{MARK}.pdf")]})
    corrected(approved, {"layout.l1_mm": 400}, engineer)
    act(desk, approved, "note", note=MARK)
    act(desk, approved, "approve", remarks=MARK, choice_reason=MARK)
    moved = submitted(email=ADDRESS.upper())
    intake.correct(corrected(moved, {"company.technical.email": "successor@example.com"}))
    drafts.create(sheet(email=ADDRESS))
    call_command("send_mail", "--once")
    client.post(reverse("submissions:lost_link"), {"email": ADDRESS})
    bystander = submitted(company="Another firm")
    assert len(stored_files()) == 2

    found = desk.post(ERASE, {"who": ADDRESS}).context["found"]
    assert (found.sheets, len(found.drafts)) == ([approved, moved], 1)
    with django_capture_on_commit_callbacks(execute=True):
        desk.post(
            ERASE, {"who": ADDRESS, "confirm": "", "sheets": [each.reference for each in (approved, moved, bystander)]}
        )

    assert MARK not in whole_database().lower()
    assert stored_files() == list(settings.MAIL_DIR.iterdir()) == []
    assert client.get(approved.private_path).status_code == client.get(fresh(approved).private_path).status_code == 404
    assert (approved.newest().data["masses"], approved.newest().data["block"]) == ([{"kg": 77}], "SNA 30")
    assert (fresh(moved).state, history(moved)[-1]) == (State.DECLINED, "erased")
    assert "was erased" in desk.get(approved.office_path).text
    assert client.get(bystander.private_path).status_code == 200


def test_one_sheet_is_erased_by_its_reference_and_only_once_confirmed(desk):
    submission, other = submitted(), submitted()
    form = {"who": submission.reference.lower(), "sheets": [submission.reference]}
    desk.post(ERASE, form)
    desk.get(ERASE, form | {"confirm": ""})
    assert not fresh(submission).erased_at
    page = desk.post(ERASE, form | {"confirm": ""}, follow=True).text
    assert f"still name the customer: {other.reference}" in page
    assert (fresh(submission).company, fresh(other).company) == ("", other.company)


@pytest.mark.postgres
@pytest.mark.parametrize("by", ["reference", "newest address"])
def test_copies_are_erased_with_their_sheet_also_under_an_earlier_address(client, desk, by):
    submission = submitted(company=MARK, email=ADDRESS)
    client.post(f"{submission.private_path}copy/")
    desk.post(f"{submission.office_path}copy/")
    sent_copy = intake.submit(drafts.create(submission.newest().data), language="en")
    intake.correct(corrected(submission, {"company.name": "Renamed", "company.technical.email": "new@example.com"}))
    others = drafts.create(sheet())
    who = submission.reference if by == "reference" else "new@example.com"

    page = desk.post(ERASE, {"who": who}).text
    boxes = re.findall(r'type="checkbox" name="(\w+)" value="([^"]+)"( checked)?', page)
    assert [(name, bool(ticked)) for name, _value, ticked in boxes] == [
        ("sheets", True),
        ("drafts", True),
        ("drafts", True),
        ("sheets", False),
    ]
    desk.post(ERASE, {"who": who, "confirm": "", "sheets": [submission.reference, sent_copy.reference]})
    assert MARK not in whole_database()
    assert list(Draft.objects.all()) == [others]


@pytest.mark.postgres
def test_the_copy_of_a_paper_sheet_without_an_address_is_found_and_an_unticked_one_stays(desk):
    submission = submitted(company=MARK, email="")
    ticked, unticked = (drafts.create(submission.newest().data) for _copy in range(2))
    boxes = {"sheets": submission.reference, "shown_drafts": [ticked.pk, unticked.pk], "drafts": ticked.pk}
    desk.post(ERASE, {"who": submission.reference, "confirm": ""} | boxes)
    assert list(Draft.objects.all()) == [unticked]


def test_the_frozen_parts_list_goes_with_the_drawing_number_in_it(desk, engineer, quick_pdf):
    form = form_of("screw")
    data = with_changes(form.sheet(form.example), {"screw.machining": "drawing", "screw.drawing_number": MARK})
    approve(submission := intake.submit(drafts.create(data), language="en"), engineer)
    assert MARK in desk.get(f"{submission.office_path}parts.csv").text
    erasure.erase(submission, engineer)
    assert desk.get(f"{submission.office_path}parts.csv").status_code == 404
    assert MARK not in whole_database()


def retire(designation):
    apply_import(Block, f"designation,retired\n{designation},yes".encode(), who="engineer", source="table.csv")


def test_an_erased_sheet_keeps_the_product_that_was_approved(desk, engineer, quick_pdf):
    sheets = [submitted(company=MARK), submitted(company=MARK)]
    for each in sheets:
        approve(each, engineer, remarks=MARK)
    frozen = open_newest(fresh(sheets[0])).result
    retire(frozen.selected.designation)
    assert service.size(frozen.sheet).selected.designation != frozen.selected.designation

    for each in sheets:
        erasure.erase(each, engineer)
        assert fresh(each).product == frozen.selected.designation
        assert open_newest(fresh(each)).result.model_dump(exclude={"sheet"}) == frozen.model_dump(exclude={"sheet"})
        page = text_of(desk.get(each.office_path))
        assert f"{frozen.selected.designation} passes every check." in page
        assert "These figures are frozen" in page
        assert "Download the approved report" not in page
        assert desk.get(reverse("office:report", args=[each.reference])).status_code == 404
        compared = desk.get(reverse("office:revisions", args=[each.reference])).context["opened"]
        assert compared.result.verdict == frozen.verdict
    assert MARK not in whole_database()


def test_a_sheet_whose_result_an_earlier_version_erased_shows_no_new_one(desk, engineer, quick_pdf):
    approve(submission := submitted(), engineer)
    erasure.erase(submission, engineer)
    Report.objects.all().delete()
    page = desk.get(submission.office_path)
    assert page.context["opened"].result is None
    assert "The approved result was erased" in page.text


def named(data):
    """With a name in every row."""
    if isinstance(data, list) and isinstance(data[0], dict) and "travel" in data[0]:
        return [named(axis) for axis in data]  # their own names become numbers, which has its own test
    if isinstance(data, list):
        return [row | {"name": f"{MARK} {n}"} if isinstance(row, dict) else row for n, row in enumerate(data)]
    return {key: named(value) for key, value in data.items()} if isinstance(data, dict) else data


RATINGS = {"name": MARK, "dynamic_rating_n": 30_000, "static_rating_n": 50_000}
OWN_NUT = RATINGS | {"nominal_diameter_mm": 25, "lead_mm": 5, "ball_diameter_mm": 3.175}


@pytest.mark.parametrize(
    ("kind", "changes"),
    [
        *((kind, {}) for kind in kinds.NAMES),
        ("rail", {"block": RATINGS}),
        ("screw", {"nut": OWN_NUT, "screw.hand": "left", "screw.lead_mm": 10}),
        ("axis", {"rail.block": RATINGS, "screw.nut": OWN_NUT, "link.cycle": "0123456789ab"}),
        ("bushing", {"shaft.series": "TGA"}),
    ],
)
def test_every_kind_of_result_loses_its_writing_and_nothing_else(kind, changes):
    form = form_of(kind)
    data = with_changes(named(form.sheet(form.example)), changes | {"company.city": MARK, "project.name": MARK})
    result = service.size_data(data)
    bare = anonymisation.result_data(json.loads(result.model_dump_json()))
    assert MARK not in json.dumps(bare)
    assert service.restore(bare).verdict == result.verdict.replace(MARK, "[…]")
    for again in (service.restore(bare), service.size_data(anonymisation.sheet_data(data))):
        assert (again.passes, again.parts) == (result.passes, result.parts)
        assert [part.shown and part.shown.checks for _, part in again.components()] == [
            part.shown and part.shown.checks for _, part in result.components()
        ]


@pytest.mark.parametrize(("kind", "part"), [("screw", ""), ("axis", "screw.")])
@pytest.mark.parametrize("language", ["en", "it", "es"])
def test_the_enquiry_and_the_drawing_number_are_erased_also_from_the_parts_list(kind, part, language):
    typed = ("enquiry.job_title", "enquiry.present_price", "enquiry.environment", "screw.drawing_number")
    changes = {part + path: f"{MARK} 7 " for path in typed} | {f"{part}screw.machining": "drawing"}
    with translation.override(language):
        result = service.size_data(with_changes(form_of(kind).sheet(form_of(kind).example), changes))
    assert any(MARK in each.description for each in result.parts)
    bare = anonymisation.result_data(json.loads(result.model_dump_json()))
    assert MARK not in json.dumps(bare)
    assert [each.order_code for each in service.restore(bare).parts] == [each.order_code for each in result.parts]


@pytest.mark.parametrize("kind", ["rail", "axis", "machine"])
def test_the_names_of_steps_and_axes_become_numbers_and_the_sheet_gives_the_same_figures(kind):
    mill = MILL | {"drive": {"pulley_diameter_mm": 60}} if kind == "rail" else {"kind": "axis", "rail": MILL}
    text = json.dumps(DRIVEN if kind == "machine" else mill)
    for name in ("cut", "rapid", "carry", "lift", "Z"):
        text = text.replace(f'"{name}"', f'"{MARK} {name}"')
    result = service.size_data(json.loads(text))
    bare = anonymisation.result_data(result.model_dump(mode="json"))
    assert MARK not in json.dumps(bare)
    again = service.size_data(anonymisation.sheet_data(json.loads(text)))
    assert MARK not in again.model_dump_json()
    lives = [[part.shown.life_h for _, part in each.components()] for each in (result, again, service.restore(bare))]
    assert lives[0] == lives[1] == lives[2]
