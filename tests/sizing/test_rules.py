"""Rules that would give a wrong verdict cannot be imported."""

import pytest

from calculator.sizing import kinds, service
from calculator.sizing.core import sizer
from calculator.sizing.core.notices import WarningType
from calculator.sizing.core.rule import Rule, RuleSet
from calculator.sizing.core.symbols import Input, RuleError, Symbol
from calculator.sizing.guide import rules as guide
from calculator.sizing.rail.kind import Rails
from calculator.sizing.screw import rules as screw
from calculator.sizing.spline.kind import Splines
from calculator.sizing.validation import validate
from tests.helpers import rail_sheet

LIMIT = Input("x max", "a limit", "mm", lambda data: 30)
X = Symbol("x", "a length", "mm")


def rule(code="trial", **parts):
    return Rule(code, "Trial", source="ours", **parts)


def test_a_second_meaning_for_the_sag_is_refused():
    gap = Input("δ", "a gap", "mm", lambda data: 0)
    with pytest.raises(RuleError, match=r"declared twice: δ \(sag .*\) and δ \(a gap\)"):
        RuleSet(*screw.RULES.rules, rule(limits=[gap.at_most(LIMIT)]))


def test_a_kind_whose_symbol_clashes_with_its_drive_cannot_be_declared():
    moment = Input("M", "bending moment", "mm", lambda data: 0)
    with pytest.raises(RuleError, match=r"M \(bending moment\) and M \(peak torque of the motor\)"):

        class _Clashing(Splines):
            rules = (*Splines.rules, rule(limits=[moment.at_most(LIMIT)]))


@pytest.mark.parametrize(
    ("declare", "message"),
    [
        (lambda: rule(working=[X.equals("2·S")], limits=[X.at_most(LIMIT)]), r"needs \['S'\]"),
        (lambda: rule(working=[X.equals("2", when="S > 0")], limits=[X.at_most(LIMIT)]), r"needs \['S'\]"),
        (lambda: rule(limits=[X.at_most(LIMIT)]), r"nothing works out \['x'\]"),
        (lambda: RuleSet(rule(earlier=[X], limits=[X.at_most(LIMIT)])), "no earlier rule works out"),
        (lambda: guide.PEAK_LOAD.at_most(LIMIT), "“N” cannot be compared with .* “mm”"),
        (lambda: guide.STROKE.equals("2"), "is an input"),
        (lambda: RuleSet(rule(working=[X.equals("1"), X.equals("2")], limits=[X.at_most(LIMIT)])), "worked out twice"),
        (lambda: RuleSet(*(rule(n, working=[X.equals(n)], limits=[X.at_most(LIMIT)]) for n in "12")), "out twice"),
        (lambda: RuleSet(guide.LIFE_RULE, rule("life", limits=[LIMIT.at_most(LIMIT)])), "one code"),
        (lambda: WarningType("brake", "Another label"), "two labels"),
    ],
)
def test_a_fault_in_a_declaration_is_refused(declare, message):
    with pytest.raises(RuleError, match=message):
        declare()


@pytest.mark.django_db
def test_a_new_check_needs_only_its_declaration():
    height = guide.listed("H", "height of the assembly", "mm", "height_mm")
    low = rule("too_high", label="Too high", failure="it is too high", is_fit=True, limits=[height.at_most(LIMIT)])

    class LowRails(Rails):
        rules = (*Rails.rules, low)

    result = sizer.size(LowRails(validate(rail_sheet(block="RNC 25"))))  # 33 mm high, by the catalogue
    check = result.selected.checks[-1]
    assert (result.selected.fails, check.value, check.limit, check.is_fit) == (["too_high"], 33, 30, True)
    assert result.verdict.startswith("RNC 25 does not pass: it is too high.")
    assert LowRails.rule_sets[None].labels["too_high"] == "Too high"


@pytest.mark.django_db
def test_a_stored_check_without_the_newer_keys_is_still_known_as_a_fit():
    stored = service.size_data(rail_sheet()).model_dump(mode="json")
    for check in stored["selected"]["checks"]:
        del check["is_fit"], check["failure"]
    assert [check.code for check in service.restore(stored).selected.checks if check.is_fit] == [
        "spacing",
        "temperature",
    ]


def test_a_fail_and_a_warning_have_labels():
    assert [kinds.code_label("axis", code) for code in ("buckling", "short_stroke")] == ["Buckling", "Short stroke"]
