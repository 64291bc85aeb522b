"""The form of the ball bushing sheet: the rail's steps, with a step for the shafts and without preload."""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.sheets.kinds import Form, Starter, drive, guide
from calculator.sheets.steps import Data, Field, FormStep, Group
from calculator.sizing.bushing import shafts
from calculator.sizing.bushing.kind import KIND
from calculator.sizing.paths import number_at
from catalog import snapshot
from catalog.makers import full_name
from catalog.models import OtherShaft
from common.formats import exact


def _series() -> dict[str, str]:
    series = {}
    for name, by_diameter in snapshot.current().derived(shafts.every_series).items():
        shaft = next(iter(by_diameter.values()))
        traits = [(shaft.stainless, gettext("stainless")), (shaft.chromed, gettext("chromed"))]
        traits += [
            (bool(isinstance(shaft, OtherShaft) and shaft.thread), gettext("tapped")),
            (shaft.maker != "NBS", full_name(shaft.maker)),
        ]
        words = [shaft.get_kind_display(), shaft.steel, *(word for has, word in traits if has)]
        series[name] = f"{name}: {', '.join(words)}"
    return series


def _span_words(data: Data) -> str:
    l1_mm, stroke_mm = number_at(data, "layout.l1_mm"), number_at(data, "motion.stroke_mm")
    if not l1_mm or not stroke_mm:
        return ""
    return gettext("Stroke and L1 take up %(length)s mm of it.") % {"length": exact(l1_mm + stroke_mm)}


LAYOUT = guide.layout_step(
    _("Shafts and bushings"),
    along=_("Centre to centre, along one shaft."),
    across=_("Centre to centre, across the shafts."),
    moving=_("With moving shafts, give each x at mid-stroke."),
)

LOADS = guide.loads_step(
    _(
        "Measure from the middle of the pattern of L1 and L2: x along the travel, y from the base towards the table, "
        "z across. y = 0 is on the shafts' axes."
    )
)

SHAFT = FormStep(
    "shaft",
    _("Shaft"),
    intro=_("A support rail takes open bushings. End supports take closed ones, and the shaft bends between them."),
    groups=[
        Group(
            _("Shaft and supports"),
            [
                Field(
                    "shaft.support",
                    pictures={
                        "continuous": "img/shaft-continuous.svg",
                        "ends": "img/shaft-ends.svg",
                        "clamped_ends": "img/shaft-clamped-ends.svg",
                    },
                ),
                Field(
                    "shaft.span_mm",
                    help=_("Needed on end supports, centre to centre. Leave room for a bushing and a support too."),
                    words=_span_words,
                ),
                Field("shaft.max_deflection_mm", blank=_("1/1000 of the span")),
                Field("shaft.series", choices=_series),
            ],
        ),
        Group(
            _("Check a particular support"),
            [Field("shaft.support_part", help=_("Of NBS or another maker, such as SK 20, SH20A or SA20-500."))],
            folded=True,
        ),
    ],
)

ORDER = Group(
    _("Options and fits"),
    [
        "order.seals",
        Field("order.oil_hole", help=_("Only housed and supported-rail units are made with an oil hole.")),
        "order.shaft_mounted",
        "order.housing",
        Field("order.clearance", help=_("With the housing's material, it sets the fits of the series KH.")),
    ],
    folded=True,
)

REQUIREMENTS = guide.requirements_step(
    KIND,
    conditions=_("Bushing and working conditions"),
    check=_("Check a particular bushing"),
    check_help=_("Of NBS or another maker. Left empty, a bushing is recommended."),
    order=ORDER,
)

STARTERS = (
    Starter(
        "feeder",
        _("Feeder slide"),
        _("A light pusher on two shafts, held at their ends."),
        {
            "project": {"name": _("Feeder slide")},
            "duty": "handling",
            "environment": "normal",
            "layout": {"l1_mm": 120, "l2_mm": 140},
            "forces": [{"name": _("Feed force"), "axis": "x", "n": -120, "y_mm": 60, "stroke": "forward"}],
            "masses": [{"name": _("Carriage"), "kg": 12, "y_mm": 40}],
            "motion": {"speed_m_s": 0.5, "accel_time_s": 0.1, "decel_time_s": 0.1, "stroke_mm": 300},
            "shaft": {"support": "clamped_ends", "span_mm": 520, "max_deflection_mm": 0.1},
            "requirements": {"life_km": 10000},
        },
        "img/shaft-clamped-ends.svg",
    ),
    Starter(
        "router-table",
        _("Router table"),
        _("A long stroke on shafts with support rails."),
        {
            "project": {"name": _("Router table")},
            "duty": "light",
            "environment": "dust",
            "layout": {"l1_mm": 300, "l2_mm": 600, "h1_mm": -20},
            "forces": [{"name": _("Side force"), "axis": "z", "n": 200, "y_mm": 120, "q_percent": 50}],
            "masses": [{"name": _("Table and workpiece"), "kg": 60, "y_mm": 70}],
            "motion": {"speed_m_s": 0.25, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 1200},
            "shaft": {"support": "continuous"},
            "requirements": {"life_km": 5000},
        },
        "img/shaft-continuous.svg",
    ),
)

EXAMPLE = {
    "project": {"name": _("Example: inspection slide")},
    "duty": "light",
    "environment": "normal",
    "layout": {"l1_mm": 180, "l2_mm": 220},
    "masses": [{"name": _("Table and workpiece"), "kg": 35, "x_mm": 20, "y_mm": 70}],
    "motion": {"speed_m_s": 0.4, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 450},
    "shaft": {"support": "ends", "span_mm": 800},
    "requirements": {"life_km": 8000, "load_factor": 1.5},
}

FORM = Form(
    KIND,
    summary=_("Ball bushings on round shafts: life, safety and the shaft's sag, with shafts and supports to order."),
    picture="img/kind-bushing.svg",
    steps=guide.steps(KIND, LAYOUT, LOADS, SHAFT, drive.step(drive.WITHOUT_A_SCREW), REQUIREMENTS),
    example=EXAMPLE,
    starters=STARTERS,
)
