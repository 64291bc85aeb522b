"""Kinds that say only what differs. Both borrow the rail's figures: the rest is what is tried here."""

import json
import subprocess
import sys
from dataclasses import replace
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from pathlib import Path
from typing import Annotated, Literal

import pytest
from pydantic import Field

from calculator.reports.kinds import AssemblyPresentation, presentation_of
from calculator.sheets import drafts
from calculator.sheets.kinds import Form, form_of
from calculator.sheets.kinds.header import COMPANY
from calculator.sheets.models import Draft
from calculator.sizing import kinds, service
from calculator.sizing.guide import sheet as guide
from calculator.sizing.guide.result import GuideResult
from calculator.sizing.rail.result import RailResult
from calculator.sizing.rail.sheet import RailSheet
from calculator.sizing.result import Advice, Result
from calculator.sizing.schema import Label, Line, Section
from calculator.sizing.sheet import Sheet
from catalog.models import Block, Rail
from tests.compatibility.test_releases import RELEASES, read, renamed_schemas
from tests.helpers import rail_sheet
from tests.reports.sheets import report_text
from tests.sheets.pages import Tab, text_of

pytestmark = pytest.mark.django_db


class Layout(guide.Layout):  # a namesake of a released schema
    rails: Literal[1] = 1
    l2_mm: None = None
    overhang_mm: Annotated[float, Label("Overhang", "a", "mm")]


class Cover(Section):
    bellows: Annotated[bool, Label("Bellows")] = False


class Stop(Section):
    at_mm: Annotated[float, Label("Stop at", unit="mm")]


class TinySheet(guide.GuideSheet):
    product_key = "runner"

    kind: Literal["tiny"]
    layout: Annotated[Layout, Label("Layout")]
    moments: list[guide.Moment] = []
    cover: Annotated[Cover, Label("Cover")] = Cover()
    stops: Annotated[list[Stop], Field(max_length=3), Label("Stops")] = []
    shifts: Annotated[float, Label("Shifts a day")] = 1
    runner: Annotated[Line | None, Label("Runner to check")] = None


class TinyResult(GuideResult):
    kind: Literal["tiny"] = "tiny"
    sheet: TinySheet


def size_tiny(sheet):
    data = sheet.model_dump(include={"masses", "motion", "requirements"})
    layout = {"rails": 1, "l1_mm": sheet.layout.l1_mm}
    result = service.size_data({"kind": "rail", "layout": layout, "block": sheet.runner, **data})
    return TinyResult(**dict(result) | {"kind": "tiny", "sheet": sheet})


class PairSheet(Sheet):
    kind: Literal["pair"]
    axes: Annotated[list[RailSheet], Label("Axes")]


class PairResult(Result):
    kind: Literal["pair"] = "pair"
    axes: list[RailResult]
    sheet: PairSheet

    def components(self):
        return [(f"axes.{index}.", axis) for index, axis in enumerate(self.axes)]


def size_pair(sheet):
    nothing = dict.fromkeys(["selected", "nearest", "recommended"]) | dict.fromkeys(["verdict", "edition"], "")
    lists = {name: [] for name in ("candidates", "warnings", "assumptions")}
    return PairResult(sheet=sheet, axes=[service.size(axis) for axis in sheet.axes], **nothing, **lists)


class PairPresentation(AssemblyPresentation):
    def parts(self, data):
        return {"axes.0.": "rail", "axes.1.": "rail"}


def kind(label, sheet, result, size, **more):
    quiet = {"findings": lambda result: [], "advise": lambda result: Advice(), "fail_labels": {}}
    return kinds.Kind(label=label, title=f"Sheet of a {label}", sheet=sheet, result=result, size=size, **quiet, **more)


TINY = kind("tiny guide", TinySheet, TinyResult, size_tiny, product="Runner", catalogue=(Rail, Block))
PAIR = kind("pair", PairSheet, PairResult, size_pair, part_name=lambda result, prefix: "XY"[int(prefix[5])])


@pytest.fixture(autouse=True)
def _registered(monkeypatch):
    rail_steps = form_of("rail").steps[1:]
    steps = [replace(step.under(f"axes.{i}."), slug=f"{step.slug}-{i}") for i in (0, 1) for step in rail_steps]
    for name, contents in {
        "sizing.tiny.kind": {"KIND": TINY},
        "sizing.pair.kind": {"KIND": PAIR},
        "sheets.kinds.pair": {"FORM": Form(PAIR, steps=[COMPANY, *steps])},
        "reports.kinds.pair": {"PRESENTATION": PairPresentation(PAIR)},
    }.items():
        module = module_from_spec(ModuleSpec(f"calculator.{name}", None))
        vars(module).update(contents)
        monkeypatch.setitem(sys.modules, module.__name__, module)
    monkeypatch.setattr(kinds, "NAMES", (*kinds.NAMES, "tiny", "pair"))
    yield
    for cached in (kinds.get, form_of, presentation_of):
        cached.cache_clear()


def test_a_kind_without_form_or_report_goes_from_the_home_page_to_its_report(client):
    assert "tiny guide Sheet of a tiny guide Start a sheet" in text_of(client.get("/start/"))
    client.post("/new/tiny/")
    tab = Tab(client, Draft.objects.get(), "company").press()
    assert not {"layout.rails", "layout.l2_mm"} & {*tab.fields}
    assert "Blocks: 2. Loads: 0" in tab.live().content.decode()  # on the schema's one rail
    tab.type({"layout.l1_mm": "0.3 m", "layout.overhang_mm": "77"}).press()
    assert "moments.0.nm" not in tab.fields
    tab.type({"masses.0.kg": "20"}).press()
    motion = {"speed_m_s": "1", "accel_time_s": "0.2", "decel_time_s": "0.2", "stroke_mm": "700"}
    tab.type({f"motion.{key}": text for key, text in motion.items()}).press().press()
    tab.type({"cover.bellows": "True"}).press()
    assert "Stops 1" in tab.text
    tab.type({"stops.0.at_mm": "350"}).press()
    assert '<option value="SNA 25">' in client.get(tab.path).content.decode()
    tab.type({"shifts": "2", "runner": "SNA 25"}).press()
    assert (tab.step, "Runner · your choice" in tab.text) == ("result", True)
    assert Block.objects.get(designation="SNA 20").get_absolute_url() in client.get(tab.path).content.decode()
    text = report_text(service.size_data(tab.data))
    for words in ("Sheet of a tiny guide", "SNA 25", "Overhang", "77 mm", "Bellows", "350", "Motion and drive force"):
        assert words in text


def test_the_catalogue_leads_to_the_kind_that_names_its_table(client):
    assert 'action="/new/tiny/"' in client.get(Rail.objects.first().get_absolute_url()).content.decode()


def test_the_parts_of_a_list_are_typed_chosen_and_reported_each_by_its_name(client):
    draft = drafts.create({"format": 1, "kind": "pair", "axes": [rail_sheet(), rail_sheet()]})
    tab = Tab(client, draft, "layout-1").type({"axes.1.layout.l1_mm": "420"})
    drawn = tab.live().content.decode()
    assert ("axes.1.layout.l1_mm" in drawn, "axes.0." in drawn) == (True, False)
    client.post(f"/sheet/{draft.key}/choose/", {"choose": "axes.1.block=SNA 35"})
    assert [(axis["layout"]["l1_mm"], axis.get("block")) for axis in tab.data["axes"]] == [(300, None), (420, "SNA 35")]
    page = tab.open(f"/sheet/{draft.key}/result/").text
    report = report_text(service.size_data(tab.data))
    for text in (page, report):
        assert all(words in text for words in ("X · Linear rail", "Y · Linear rail", "SNA 35"))


def test_a_part_that_is_emptied_keeps_its_place_in_the_list(client):
    draft = drafts.create({"format": 1, "kind": "pair", "axes": [{"layout": {"l1_mm": 300}}, rail_sheet()]})
    tab = Tab(client, draft, "layout-0").type({"axes.0.layout.l1_mm": ""})
    tab.live()
    assert tab.data["axes"] == [{}, rail_sheet()]


def test_a_namesake_changes_no_released_schema_name(client):
    now = client.get("/api/v1/openapi.json").json()
    assert "overhang_mm" in json.dumps(now)
    assert renamed_schemas(read(RELEASES[0], "openapi.json"), now) == []


@pytest.mark.slow
def test_sizing_a_rail_loads_no_other_kind_and_no_form_or_report():
    script = (
        "import django, json, sys; django.setup()\n"
        "import calculator.management.commands.size as command\n"
        "command.service.validate(json.load(sys.stdin)); print(*sys.modules)"
    )
    run = {"input": json.dumps(rail_sheet()), "cwd": Path(__file__).parent.parent, "text": True}
    loaded = subprocess.check_output([sys.executable, "-c", script], **run).split()
    assert [name for name in loaded if name.startswith("calculator") and ".kind" in name] == [
        "calculator.sizing.kinds",
        "calculator.sizing.rail.kind",
    ]
