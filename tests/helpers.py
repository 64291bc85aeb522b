import io
import json
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from pypdf import PdfReader

CASES = Path(__file__).parent / "cases"
PHONE = {"width": 375, "height": 740}
# What does not fit shows on the phone first, so the desktop's turn is a repeat.
each_viewport = pytest.mark.parametrize(
    "viewport",
    [
        pytest.param(PHONE, id="phone"),
        pytest.param({"width": 1360, "height": 900}, id="desktop", marks=pytest.mark.slow),
    ],
)


def repeated(values, quick):
    """Parameters of which only the `quick` ones run in `make test`, and the others in `make test-slow`."""
    return [value if value in quick else pytest.param(value, marks=pytest.mark.slow) for value in values]


def cases(kind):
    """The worked cases of one kind of sheet, by name."""
    loaded = {path.stem: json.loads(path.read_text()) for path in sorted(CASES.glob("*.json"))}
    return {name: case for name, case in loaded.items() if case["sheet"]["kind"] == kind}


def pick(data, path):
    """The value at a dotted path, where * stands for every item of a list."""
    head, _, rest = path.partition(".")
    if head == "*":
        return [pick(item, rest) for item in data]
    return pick(data[head], rest) if rest else data[head]


def rail_sheet(**sections):
    """The sheet that docs/sheet-format.md shows, with any sections replaced."""
    return {
        "format": 1,
        "kind": "rail",
        "layout": {"l1_mm": 300, "l2_mm": 250, "h1_mm": -20},
        "masses": [{"kg": 120, "x_mm": 40, "y_mm": 90}],
        "forces": [{"axis": "z", "n": 900, "x_mm": 100, "y_mm": 150, "q_percent": 30}],
        "moments": [{"axis": "x", "nm": -40, "q_percent": 30}],
        "motion": {"speed_m_s": 0.8, "accel_time_s": 0.2, "decel_time_s": 0.2, "stroke_mm": 700},
        "requirements": {"life_km": 20000, "load_factor": 1.5, "preload": "P1", "block_kind": "flanged"},
    } | sections


def pdf_pages(pdf):
    """The text of each page, with its white space folded."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def non_numbers(markup):
    """Each NaN or infinity in a page or a drawing. In an SVG path one touches its command, as in `Lnan`."""
    markup = re.sub(r"base64,[\w+/=]+", "", markup)
    paths = " ".join(re.findall(r"""\s(?:d|points|transform)=["']([^"']*)""", markup))
    alone = re.findall(r"(?<![^\W\d])(?:nan|inf|NaN|Infinity)(?:px|pt|mm|em)?(?![^\W\d])", markup)
    return {*alone, *re.findall("nan|inf", paths, re.IGNORECASE)}


def assert_accessible(page):
    """No axe violation at WCAG 2.2 AA, and no sideways scrolling of the page."""
    tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
    page.wait_for_load_state()  # a click returns before the next page has its styles
    # Axe takes a field that has scrolled under the verdict for one that is too small.
    page.evaluate("scrollTo({top: 0, behavior: 'instant'})")
    results = Axe().run(page, options={"runOnly": {"type": "tag", "values": tags}, "resultTypes": ["violations"]})
    assert results.violations_count == 0, results.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth") <= 0
