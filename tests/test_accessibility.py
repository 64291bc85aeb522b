"""Every page that has a route passes axe-core, and the Tab key reaches all its controls."""

import pytest
from django.conf import settings

from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from tests.helpers import PHONE, assert_accessible
from tests.submissions.helpers import own_folders, quick_pdf  # noqa: F401
from tests.test_routes import OFFICE, ROUTES, visitors  # noqa: F401

pytestmark = [pytest.mark.slow, pytest.mark.browser]
STILL = {"reduced_motion": "reduce"}  # no smooth scrolling after each key
# Opens every fold, and returns how many controls there are. Of a group of radio buttons, Tab visits one.
WATCH = """() => {
  document.querySelectorAll('details').forEach(fold => fold.open = true);
  const all = document.querySelectorAll('a[href], button, input, select, textarea, summary, [tabindex="0"]');
  const isOffered = each => each.checkVisibility({visibilityProperty: true}) && !each.disabled;
  const isDouble = each => each.matches('.default-button, .opblock-control-arrow');  // of another button
  const key = each => each.type == 'radio' ? each.name : each;
  window.unreached = new Set([...all].filter(each => isOffered(each) && !isDouble(each)).map(key));
  window.unmarked = [];
  addEventListener('focusin', ({target}) => {
    unreached.delete(key(target));
    const marked = [target, target.labels?.[0], target.parentElement].filter(Boolean).map(e => getComputedStyle(e));
    const isMarked = marked.some(style => style.outlineStyle != 'none' || style.boxShadow != 'none');
    if (!isMarked) unmarked.push(target.outerHTML);
  });
  return unreached.size;
}"""
FAULTS = "[...unreached].filter(each => each.isConnected != false).map(each => each.outerHTML ?? each).concat(unmarked)"


def assert_usable_by_keyboard(page):
    controls = page.evaluate(WATCH)
    for _press in range(controls):
        page.keyboard.press("Tab")
    for _press in range(30):  # a date has several stops, and what scrolls has one
        if not page.evaluate("unreached.size"):
            break
        page.keyboard.press("Tab")
    assert page.evaluate(FAULTS) == []


def pages_of(owner, engineer):
    """The address of each route that answers with a page, with the visitor who may open it."""
    for name, (allowed, _arguments) in ROUTES.items():
        visitor = engineer if allowed == OFFICE else owner
        response = visitor.client.get(path := visitor.path(name))
        if response.status_code == 200 and b"<html" in response.getvalue()[:200]:  # no download or fragment
            yield visitor, path
    machine = form_of("machine")
    key = drafts.create(machine.sheet(machine.example)).key
    yield from ((owner, f"/sheet/{key}/{slug}/") for slug in (machine.start.slug, "cycle", "result"))
    axis = form_of("axis")
    key = drafts.create(axis.sheet(axis.example)).key
    yield from ((owner, f"/sheet/{key}/{step.slug}/") for step in axis.steps)
    yield owner, f"/sheet/{drafts.create(axis.sheet({})).key}/review/"
    yield owner, "/no-such-page/"


def test_every_page_passes_axe_and_can_be_used_by_keyboard(new_page, live_server, visitors):  # noqa: F811
    owner, engineer = visitors[2], visitors[4]
    tabs = {owner.name: new_page(viewport=PHONE, **STILL), engineer.name: new_page(**STILL)}
    session = engineer.client.cookies[settings.SESSION_COOKIE_NAME]
    tabs[engineer.name].context.add_cookies([{"name": session.key, "value": session.value, "url": live_server.url}])
    faults, pages = {}, list(pages_of(owner, engineer))
    for visitor, path in pages:
        page = tabs[visitor.name]
        assert page.goto(path).url.endswith(path)
        page.wait_for_selector("[aria-busy]", state="detached")
        try:
            assert_usable_by_keyboard(page)
            assert_accessible(page)
        except AssertionError as fault:
            faults[path] = str(fault)
    assert len(pages) > 35
    assert not faults, "\n\n".join(f"{path}: {fault}" for path, fault in faults.items())
