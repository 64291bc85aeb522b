"""Sheets for the report's tests."""

import random
import re
from html import unescape

from django.template import Context, Template
from django.utils.html import strip_tags

from calculator.reports.pdf import report_html
from calculator.reports.stamp import Stamp
from calculator.sizing import service
from tests.helpers import rail_sheet


def sized(**sections):
    return service.size_data(rail_sheet(**sections))


def rendered(tags, **context):
    return Template("{% load reports %}" + tags).render(Context({"csrf_token": "token"} | context))


def text_of(tags, **context):
    html = re.sub("</?(var|sub|sup)>", "", rendered(tags, **context))
    return " ".join(unescape(strip_tags(html.replace("><", "> <"))).split())


def report_text(result, stamp=None):
    """The text of the report, from the HTML that becomes the PDF."""
    html = report_html(result, stamp or Stamp.preliminary(result)).partition("</head>")[2]
    html = re.sub("</?(var|sub|sup)>|<title>.*?</title>", "", html)
    return " ".join(
        unescape(
            re.sub("<[^>]*>", " ", re.sub("</?(span|b|i)\\b[^>]*>", "", html.replace("</span><span", "</span> <span")))
        ).split()
    )


def scattered_loads(masses, forces, moments, seed=1):
    rng = random.Random(seed)

    def place():
        return {"x_mm": rng.randint(-400, 400), "y_mm": rng.randint(0, 300), "z_mm": rng.randint(-300, 300)}

    def load(key, most):
        return {
            "axis": rng.choice("xyz"),
            key: rng.choice((-1, 1)) * rng.randint(1, most),
            "q_percent": rng.randint(5, 100),
        }

    return {
        "masses": [{"kg": rng.randint(1, 30), **place()} for _ in range(masses)],
        "forces": [load("n", 400) | place() for _ in range(forces)],
        "moments": [load("nm", 40) for _ in range(moments)],
    }


def fullest_sheet():
    layout = {"rails": 4, "blocks_per_rail": 5, "l1_mm": 900, "l2_mm": 700, "h1_mm": -40, "h2_mm": 60}
    return rail_sheet(
        layout=layout | {"alpha_deg": 20, "beta_deg": -10, "moving": "rails"}, **scattered_loads(50, 50, 50)
    )


def bushing_sheet(support="ends"):
    return {
        "format": 1,
        "kind": "bushing",
        "layout": {"l1_mm": 200, "l2_mm": 180},
        "masses": [{"kg": 25, "x_mm": 20, "y_mm": 70}],
        "motion": {"speed_m_s": 0.5, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 300},
        "requirements": {"life_km": 5000},
        "shaft": {"support": support, "span_mm": 650},
    }
