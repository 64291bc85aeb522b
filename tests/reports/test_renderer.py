import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from functools import partial
from pathlib import Path

import pytest

from calculator.reports import renderer as rendering
from calculator.reports.renderer import Renderer
from common.refusals import TryLaterError
from tests.helpers import pdf_pages

pytestmark = pytest.mark.processes
# Stands in for WeasyPrint where only the process matters: it starts at once, and can be told to hang or to die.
STAND_IN = """
import os, time
class HTML:
    def __init__(self, string, **_): self.string = string
    def write_pdf(self, **_):
        if self.string == "die": os._exit(1)
        if self.string.startswith("hang"):
            open(self.string[5:], "w").close()
            time.sleep(30)
        return self.string.encode()
"""


@pytest.fixture
def library(tmp_path, monkeypatch):
    folder = tmp_path / "weasyprint"
    (folder / "text").mkdir(parents=True)
    (folder / "__init__.py").write_text(STAND_IN)
    (folder / "text" / "fonts.py").write_text("FontConfiguration = dict")
    (folder / "urls.py").write_text("URLFetcher, FatalURLFetchingError = dict, SystemError")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    return folder


@pytest.fixture
def renderer(library):
    made = Renderer()
    yield made
    made.stop()


def eventually(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def test_the_real_renderer_reads_no_file_and_passes_warnings_on(tmp_path, caplog):
    (tmp_path / "picture.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')
    assert pdf_pages(rendering.shared.render(lambda: '<p style="colour: red">Hello</p>')) == ["Hello"]
    assert "colour" in caplog.text
    caplog.clear()
    with pytest.raises(TryLaterError):
        rendering.shared.render(lambda: f'<img src="{(tmp_path / "picture.svg").as_uri()}">')
    assert "weasyprint" not in sys.modules


def test_one_child_of_low_priority_starts_on_first_use_and_stays(renderer):
    assert renderer.pid is None
    assert renderer.render(lambda: "one") == b"one"
    pid = renderer.pid
    assert os.getpriority(os.PRIO_PROCESS, pid) == min(19, os.getpriority(os.PRIO_PROCESS, 0) + 10)
    assert renderer.render(lambda: "two" * 500_000) == b"two" * 500_000
    assert renderer.pid == pid


def test_a_child_that_died_while_idle_is_replaced_unnoticed(renderer):
    renderer.render(lambda: "one")
    os.kill(renderer.pid, signal.SIGKILL)
    os.waitid(os.P_PID, renderer.pid, os.WEXITED | os.WNOWAIT)
    assert renderer.render(lambda: "two") == b"two"


def test_a_render_that_dies_is_refused_and_the_next_one_works(renderer):
    with pytest.raises(TryLaterError) as refusal:
        renderer.render(lambda: "die")
    assert refusal.value.status == 503
    assert renderer.render(lambda: "next") == b"next"


def test_a_render_that_hangs_is_ended_and_its_answer_goes_to_nobody(renderer, tmp_path):
    renderer.render(lambda: "one")
    pid, renderer.timeout_s = renderer.pid, 0.3
    with pytest.raises(TryLaterError):
        renderer.render(lambda: f"hang {tmp_path / 'begun'}")
    assert has_ended(pid)
    renderer.timeout_s = 60
    assert renderer.render(lambda: "next") == b"next"


def test_a_child_is_renewed_after_many_renders(renderer, monkeypatch):
    monkeypatch.setattr(rendering, "RENDERS_PER_CHILD", 2)
    pids = [renderer.render(lambda: "x") and renderer.pid for _ in range(3)]
    assert pids[0] == pids[1] != pids[2]


def test_three_may_wait_each_gets_its_own_and_the_rest_are_refused_at_once(renderer):
    renderer.render(lambda: "warm")
    os.kill(renderer.pid, signal.SIGSTOP)
    with ThreadPoolExecutor(5) as pool:
        asked = {pool.submit(renderer.render, partial(str, number)): number for number in range(5)}
        finished = as_completed(asked, timeout=20)
        try:
            refusals = [next(finished).exception() for _ in range(2)]
        finally:
            os.kill(renderer.pid, signal.SIGCONT)
        served = list(finished)
    assert [(refusal.status, refusal.retry_after_s) for refusal in refusals] == [(503, 5)] * 2
    assert [future.result() for future in served] == [b"%d" % asked[future] for future in served]


def test_without_pango_the_error_names_the_line_that_installs_it(renderer, library):
    (library / "__init__.py").write_text("raise OSError(\"cannot load library 'libpango-1.0-0'\")")
    with pytest.raises(TryLaterError, match=r"apt-get install libpango-1\.0-0"):
        renderer.render(lambda: "x")
    (library / "__init__.py").write_text(STAND_IN)
    assert renderer.render(lambda: "installed") == b"installed"


def test_the_child_ends_when_its_parent_is_killed_in_the_middle_of_a_render(library, tmp_path):
    script = (
        "import django, sys; django.setup(); from calculator.reports.renderer import shared;"
        "shared.render(lambda: 'warm'); print(shared.pid, flush=True); shared.render(lambda: 'hang ' + sys.argv[1])"
    )
    with subprocess.Popen([sys.executable, "-c", script, tmp_path / "begun"], stdout=subprocess.PIPE) as parent:
        try:
            child = int(parent.stdout.readline())
            eventually((tmp_path / "begun").exists)
        finally:
            parent.kill()
    eventually(lambda: has_ended(child))
