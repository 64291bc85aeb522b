"""The form of the slide sheet: the type first, and what only ways need."""

from math import degrees

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.sheets.kinds import Form, Starter, guide
from calculator.sheets.steps import Data, Field, FormStep, Group
from calculator.sizing.paths import number_at, value_at
from calculator.sizing.slide.kind import KIND
from calculator.sizing.slide.sheet import SLIDE_TYPES
from catalog import snapshot
from catalog.models import Slide
from common.formats import exact, figure

PICTURES = {name: f"img/slide-{name}.svg" for name in SLIDE_TYPES}


def _radius_words(data: Data) -> str:
    if value_at(data, "requirements.slide_type") != "gonio":
        return ""
    radius_mm, stroke_mm = number_at(data, "layout.radius_mm"), number_at(data, "motion.stroke_mm")
    radii = sorted({slide.radius_mm for slide in snapshot.current().active(Slide) if slide.radius_mm})
    if radius_mm not in radii:
        return gettext("Listed: %(radii)s mm.") % {"radii": "; ".join(map(exact, radii))}
    if not (radius_mm and stroke_mm):
        message = gettext("Give the stroke as the arc at R: ±5° is %(stroke)s mm.")
        return message % {"stroke": figure(10 * (radius_mm or 0) / degrees(1))}
    return gettext("The stroke is a swing of ±%(angle)s°.") % {"angle": figure(degrees(stroke_mm / radius_mm) / 2)}


LAYOUT = FormStep(
    "layout",
    _("Layout"),
    [
        Group(
            _("Slide"),
            [
                Field("requirements.slide_type", pictures=PICTURES),
                Field(
                    "layout.l2_mm",
                    help=_("For ways in two pairs, and for gonio ways. Left empty, a way has three rails (SVW)."),
                ),
                Field("layout.radius_mm", help=_("For gonio ways only."), words=_radius_words),
            ],
            intro=_("A table comes complete. Ways are rails and cages for a table of your own; gonio ways tilt it."),
        ),
        guide.MOUNTING,
        guide.DRIVE,
    ],
    guide.UNITS_HINT,
)
LOADS = guide.loads_step(
    _(
        "Measure from midway between the cages at mid-stroke, level with the rollers: x along the travel, y from the "
        "base towards the table, z across. Add the slide's own moving half to the masses."
    )
)
REQUIREMENTS = guide.requirements_step(
    KIND,
    choices=["requirements.stainless", Field("requirements.precision", help=_("P and UP are for straight ways only."))],
)

STARTERS = (
    Starter(
        "measuring-stage",
        _("Measuring stage"),
        _("A complete table with a short, smooth stroke."),
        {
            "project": {"name": _("Measuring stage")},
            "masses": [{"name": _("Table and workpiece"), "kg": 12, "y_mm": 35, "z_mm": 10}],
            "motion": {"speed_m_s": 0.1, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 40},
            "requirements": {"life_h": 20000, "load_factor": 1.2},
        },
        PICTURES["table"],
    ),
    Starter(
        "grinding-slide",
        _("Grinding slide"),
        _("Your own table on two pairs of crossed roller ways."),
        {
            "project": {"name": _("Grinding slide")},
            "layout": {"l2_mm": 160, "h1_mm": -15},
            "masses": [{"name": _("Table and workpiece"), "kg": 80, "y_mm": 60}],
            "forces": [{"name": _("Side force"), "axis": "z", "n": 400, "y_mm": 110, "stroke": "forward"}],
            "motion": {"speed_m_s": 0.15, "accel_time_s": 0.15, "decel_time_s": 0.15, "stroke_mm": 120},
            "requirements": {"slide_type": "way", "precision": "P", "life_h": 20000, "load_factor": 1.5},
        },
        PICTURES["way"],
    ),
    Starter(
        "tilting-stage",
        _("Tilting stage"),
        _("A sample tilted by ±6° about a point above the table."),
        {
            "project": {"name": _("Tilting stage")},
            "layout": {"l2_mm": 60, "radius_mm": 110},
            "masses": [{"name": _("Table and workpiece"), "kg": 20, "y_mm": 50}],
            "motion": {"speed_m_s": 0.01, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 23},
            "requirements": {"slide_type": "gonio", "life_h": 20000, "load_factor": 1.2},
        },
        PICTURES["gonio"],
    ),
)

FORM = Form(
    KIND,
    summary=_("Crossed roller tables and ways, miniature slides and gonio ways, for short and exact strokes."),
    picture=PICTURES["table"],
    steps=guide.steps(KIND, LAYOUT, LOADS, REQUIREMENTS),
    example=STARTERS[0].data,
    starters=STARTERS,
)
