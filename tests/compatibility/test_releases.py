import copy
import json
import re
from pathlib import Path

import pytest

from calculator.api.schema_names import RELEASED, with_released_names
from calculator.sizing import kinds, service
from tests.compatibility import surface
from tests.sizing.screw_sheets import size_screw

RELEASES = sorted((Path(__file__).parent / "releases").iterdir())
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def read(release, name):
    return json.loads((release / name).read_text())


@each_release
def test_nothing_is_removed_from_the_api_or_narrowed(release, openapi):
    assert list(surface.lost_in_api(read(release, "openapi.json"), openapi)) == []


def renamed_schemas(old, new):
    """The schemas that are gone, and the keys that now lead to one of another name."""

    def names(schema):
        return set(re.findall(r"schemas/(\w+)", json.dumps(schema)))

    was, now = old["components"]["schemas"], new["components"]["schemas"]
    return sorted(was.keys() - now.keys()) or [
        f"{name}.{key}"
        for name, schema in was.items()
        for key, inner in schema.get("properties", {}).items()
        if not names(inner) <= names(now[name]["properties"].get(key))
    ]


@each_release
def test_every_schema_keeps_its_name(release, openapi):
    assert renamed_schemas(read(release, "openapi.json"), openapi) == []


def test_a_schema_keeps_its_name_when_its_class_is_renamed_and_another_takes_that_name():
    released = read(RELEASES[0], "openapi.json")["components"]["schemas"]
    moved = json.loads(re.sub(r'(?<=["/])Mass"', 'Body"', json.dumps(released))) | {"Mass": {"title": "Mass"}}
    roots = {name: name for name in RELEASED if name.endswith(("Sheet", "Result", "Errors"))}
    named = with_released_names(moved, roots, taken=())
    assert named.pop("Mass2") == {"title": "Mass2"}
    assert named == {name: schema | {"title": named[name]["title"]} for name, schema in released.items()}


@each_release
def test_no_command_or_flag_is_removed_or_narrowed(release):
    assert list(surface.lost_arguments(read(release, "commands.json"), surface.commands())) == []


@pytest.mark.parametrize(
    "narrow",
    [
        lambda schemas: schemas["Mass"]["properties"].pop("name"),
        lambda schemas: schemas["Mass"]["properties"]["kg"].update(maximum=10),
        lambda schemas: schemas["Mass"]["properties"]["stroke"]["enum"].pop(),
        lambda schemas: schemas["Mass"]["required"].append("x_mm"),
        lambda schemas: schemas["PhaseLoad"]["properties"].pop("p_n"),
        lambda schemas: schemas["Sheet"]["anyOf"].pop(),
    ],
)
def test_a_narrowed_api_is_noticed(narrow):
    old = read(RELEASES[0], "openapi.json")
    new = copy.deepcopy(old)
    narrow(new["components"]["schemas"])
    assert list(surface.lost_in_api(old, new))


def test_a_narrowed_command_is_noticed():
    old = read(RELEASES[0], "commands.json")
    new = copy.deepcopy(old)
    del new["size"]["--json"], new["demo"]
    new["size"]["--language"]["choices"].pop()
    assert len(list(surface.lost_arguments(old, new))) == 3


def test_the_newest_record_has_a_sheet_of_every_kind_that_it_offered():
    offered = json.dumps(read(RELEASES[-1], "openapi.json"))
    released = {name for name in kinds.NAMES if f'"const": "{name}"' in offered}
    assert {path.stem.removeprefix("sheet-") for path in RELEASES[-1].glob("sheet-*.json")} == released


@pytest.mark.django_db
@each_release
def test_saved_sheets_open_whole_in_the_form_and_still_size(release, client):
    for path in release.glob("sheet-*.json"):
        with path.open("rb") as file:
            draft = client.post("/open/", {"sheet": file}).url.removesuffix("review/")
        assert client.get(f"{draft}sheet.json").json() == read(release, path.name)
        assert client.get(f"{draft}result/").status_code == 200
        assert service.size(service.read(path.read_bytes())).passes


@pytest.mark.django_db
def test_a_programs_speeds_keep_their_released_unit_while_people_read_rpm():
    result = size_screw()
    written = result.model_dump(mode="json")
    assert {check["code"]: check["unit"] for check in written["selected"]["checks"]}["critical_speed"] == "1/min"
    assert "rpm" in {check.unit for check in service.restore(written).selected.checks}
