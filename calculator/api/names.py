"""The released names of the OpenAPI schemas, which generated clients carry as class names.

Pydantic names a schema after its class, and after its module too once two classes share a name. Here a name belongs
to a place in a sheet or a result, so it outlasts any class that is moved, renamed or joined by a namesake.
"""

import json
import re
from collections.abc import Collection, Mapping
from typing import Any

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


def pinned(schemas: Mapping[str, Any], roots: Mapping[str, str], taken: Collection[str]) -> dict[str, Any]:
    """`roots` has pydantic's name for each of ours to start from. A newcomer yields to those, and to `taken`."""
    found = dict(roots)
    for parent, children in RELEASED.items():
        properties = schemas[found[parent]]["properties"]
        found |= {name: _REF.findall(json.dumps(properties[key]))[0] for key, name in children.items()}
    renamed = {name: f"{name}2" if name in found or name in taken else name for name in schemas}
    renamed |= {generated: name for name, generated in found.items()}
    now = json.loads(_REF.sub(lambda ref: renamed[ref[0]], json.dumps(schemas)))
    return {renamed[name]: schema for name, schema in now.items()} | {
        name: now[generated] | {"title": name.rpartition("__")[2]} for name, generated in found.items()
    }
