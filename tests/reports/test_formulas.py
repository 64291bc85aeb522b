import re

import pytest

from calculator.reports.formulas import typeset, typeset_figures, typeset_legend
from calculator.reports.pdf import report_html
from calculator.reports.stamp import Stamp
from calculator.sheets.kinds import form_of
from calculator.sizing import kinds, service
from calculator.sizing.result import Check, WorkingLine
from tests.reports.sheets import rendered, sized


def short(markup):
    """Italics as *x*, subscripts as _{x} and exponents as ^{x}."""
    return re.sub("</su[bp]>", "}", re.sub("</?var>", "*", markup)).replace("<sub>", "_{").replace("<sup>", "^{")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("as req ≤ fc·C0a / P max", "*a*_{s,req} ≤ *f*_{c}·*C*_{0a} / *P*_{max}"),
        ("Pm = (Σ P^p·d / Σ d)^(1/p)", "*P*_{m} = (Σ *P*^{*p*}·*d* / Σ *d*)^{1/*p*}"),
        ("S max = max(π·d2⁴; ΔS) · cos 45°", "*S*_{max} = max(π·*d*_{2}⁴; *ΔS*) · cos 45°"),
        ("DN max < λt^1,5", "*DN*_{max} &lt; *λ*_{t}^{1,5}"),
        # As the first release stored them.
        ("L1 / (number on a rail − 1) ≥ length", "*L*_{1} / (number on a rail − 1) ≥ length"),
        ("L = a1 · 50 km", "*L* = *a*_{1} · 50 km"),
    ],
)
def test_a_formula_is_typeset(formula, expected):
    assert short(typeset(formula)) == expected


def test_units_stay_upright_beside_figures():
    figures = "v max = 5 m/s; Ms = max(2; 3)^3 · 4^(10/3) = 9 N·m"
    assert short(typeset_figures(figures)) == "*v*_{max} = 5 m/s; *M*_{s} = max(2; 3)³ · 4^{10/3} = 9 N·m"


def test_a_legend_keeps_its_words_and_units():
    working = [WorkingLine(formula="as = a·N·Pm", figures="")]
    legend = "Pm as a load in N <b>. N, a: the rest."
    check = Check.model_construct(working=working, legend=legend)
    assert short(typeset_legend(check)) == "*P*_{m} as a load in N &lt;b&gt;. *N*, *a*: the rest."


@pytest.mark.django_db
def test_page_and_pdf_typeset_the_working():
    result = sized()
    page = rendered("{% result_details result %}", result=result)
    for html in (page, report_html(result, Stamp.preliminary(result))):
        assert "*a*_{s} = *f*_{c}·*C*_{0} / *P*_{max}" in short(html)
        assert "^" not in html


@pytest.mark.django_db
@pytest.mark.parametrize("kind", kinds.NAMES)
def test_a_working_gives_each_figure_in_one_rounding(kind):
    result = service.size_data(form_of(kind).sheet(form_of(kind).example))
    for check in (check for _prefix, part in result.components() for check in part.shown.checks):
        printed = {}
        for line in check.working:
            for name, text in re.findall(r"(?:^|; )([^=;]+) = (?:[^=;]+ = )?([\d.,]+)[^=;(]*(?=;|$)", line.figures):
                assert printed.setdefault(name, text) == text
            left, _sign, right = line.formula.partition(" = ")
            for name in printed.keys() & set(re.findall(r"\w+(?: max| req)?", right)) - {left}:
                assert "Σ" in right or printed[name] in line.figures
