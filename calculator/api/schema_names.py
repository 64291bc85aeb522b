"""The released names of the OpenAPI schemas, which generated clients carry as class names.

Pydantic names a schema after its class, and after its module too once two classes share a name. Here a name belongs
to a place in a sheet or a result, so it outlasts any class that is moved, renamed or joined by another of its name.
"""

import json
import re
from collections.abc import Collection, Mapping

from pydantic.json_schema import JsonSchemaValue

_GUIDE_DRIVE = "calculator__sizing__guide__result__Drive"
# For a schema, the schemas of its keys. Each is listed once, after the one that leads to it.
RELEASED = {
    "Errors": {"errors": "Error"},
    "RailSheet": {
        "company": "Company",
        "project": "Project",
        "layout": "Layout",
        "forces": "Force",
        "moments": "Moment",
        "masses": "Mass",
        "motion": "Motion",
        "requirements": "calculator__sizing__guide__sheet__Requirements",
        "notes": "calculator__sizing__guide__sheet__Notes",
        "block": "Ratings",
        "drive": "BeltDrive",
    },
    "BushingSheet": {
        "layout": "BushingLayout",
        "requirements": "BushingRequirements",
        "shaft": "ShaftSection",
        "bushing": "BushingRatings",
    },
    "ScrewSheet": {
        "screw": "Screw",
        "mounting": "Mounting",
        "cycle": "CycleStep",
        "requirements": "calculator__sizing__screw__sheet__Requirements",
        "drive": "calculator__sizing__screw__sheet__Drive",
        "notes": "calculator__sizing__screw__sheet__Notes",
        "nut": "NutRatings",
    },
    "AxisSheet": {"screw": "OpenScrewSheet", "link": "Link"},
    "RailResult": {"selected": "GuideSelected", "candidates": "Candidate", "warnings": "Notice", "phases": "Phase"},
    "BushingResult": {"selected": "BushingSelected"},
    "ScrewResult": {"selected": "ScrewSelected", "candidates": "ScrewCandidate"},
    "AxisResult": {"selected": "Selected", "motor": "Motor"},
    "Company": {"technical": "Contact"},
    "OpenScrewSheet": {"screw": "OpenScrew", "mounting": "OpenMounting"},
    "GuideSelected": {
        "product": "Product",
        "checks": "Check",
        "facts": "FactGroup",
        "parts": "Part",
        "factors": "Factors",
        "blocks": "BlockResult",
        "drive": _GUIDE_DRIVE,
    },
    "ScrewSelected": {"rigidity": "Rigidity", "supports": "Support", "steps": "StepResult"},
    "Check": {"working": "Step"},
    "FactGroup": {"facts": "Fact"},
    "BlockResult": {"phases": "PhaseLoad"},
    _GUIDE_DRIVE: {"phases": "DrivePhase"},
    "DrivePhase": {"slices": "DriveSlice"},
}
_REF = re.compile(r'(?<="#/components/schemas/)[^"]+')


def with_released_names(
    schemas: Mapping[str, JsonSchemaValue], roots: Mapping[str, str], taken: Collection[str]
) -> dict[str, JsonSchemaValue]:
    """Return pydantic's schemas under their released names, each with a title of its own.

    `roots` gives pydantic's name for each schema that the search starts from. A new schema whose name is a released
    one, or in `taken`, gets a 2 after it.
    """
    generated_names = dict(roots)  # by released name
    for parent, children in RELEASED.items():
        properties = schemas[generated_names[parent]]["properties"]
        for key, name in children.items():
            if key in properties:  # the first release's document lacks the later ones
                generated_names[name] = _REF.findall(json.dumps(properties[key]))[0]

    new_names = {name: f"{name}2" if name in generated_names or name in taken else name for name in schemas}
    new_names |= {generated: name for name, generated in generated_names.items()}
    relinked = json.loads(_REF.sub(lambda ref: new_names[ref[0]], json.dumps(schemas)))
    renamed = {new_names[name]: schema for name, schema in relinked.items()}
    renamed |= {name: relinked[generated] for name, generated in generated_names.items()}
    return {name: schema | {"title": _title(name)} for name, schema in renamed.items()}


def _title(name: str) -> str:
    """Return a title as unique as the name. Some generators name their classes by the title.

    >>> _title("Mass"), _title("calculator__sizing__screw__sheet__Drive")
    ('Mass', 'ScrewSheetDrive')
    """
    return "".join(word[0].upper() + word[1:] for word in name.removeprefix("calculator__sizing__").split("__"))
