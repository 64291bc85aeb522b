import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import requests

from tests.processes.site import children, wait_for
from tests.processes.visitors import Visitor
from tests.processes.work import Work, assert_nothing_is_half_there

pytestmark = pytest.mark.processes


def refusal(action):
    with pytest.raises(requests.HTTPError) as raised:
        action()
    response = raised.value.response
    assert (response.status_code, "Retry-After" in response.headers) == (503, True)
    return response.text


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
def test_what_was_confirmed_outlives_sigkill(new_site, database):
    site = new_site(database)
    work, customer = Work(site), Visitor(site.serve())
    draft = customer.begin()
    customer.post(f"{draft}layout/", {"layout.l1_mm": "half typed", "go": "motion"})
    for number, delay_s in enumerate((0.0, 0.37), 1):
        with work.running(f"Round {number}"):
            wait_for(lambda number=number: work.approvals >= number)
            time.sleep(delay_s)
            site.kill()
        site.serve()
    assert 'value="half typed"' in customer.get(f"{draft}layout/").text
    for sent in work.confirmed:
        customer.finds_whole(sent)
    assert_nothing_is_half_there(site)
    assert work.refusals == []
    assert not any(secret in site.log for secret in (work.confirmed[0].link, "design@example.com", "Round 1"))


def test_the_site_recovers_from_a_crash_of_postgresql_under_load(new_site, cluster):
    site = new_site("postgres").serve()
    customer = Visitor(site)
    draft = customer.begin()
    with Work(site).running() as work:
        wait_for(lambda: len(work.confirmed) >= 3)
        cluster.crash()
        try:
            assert site.health() == 503
            assert "cannot store or read data just now" in refusal(lambda: customer.get(f"{draft}layout/"))
            wait_for(lambda: work.refusals)
        finally:
            cluster.start()
        before = len(work.confirmed)
        wait_for(lambda: len(work.confirmed) >= before + 3 and work.approvals)
    assert (site.health(), set(work.refusals)) == (200, {503})
    for sent in [*work.confirmed, customer.send(draft, "Begun before")]:
        customer.finds_whole(sent)
    assert_nothing_is_half_there(site)
    wait_for(lambda: not site.sql("SELECT 1 FROM submissions_mail WHERE attempts = 0"))  # the sender lives too


def test_a_mail_server_that_is_down_loses_no_mail(new_site, mail_server):
    site = new_site(**mail_server.settings).serve()
    sent = Visitor(site).submit("No mail")
    wait_for(lambda: len(site.sql("SELECT 1 FROM submissions_mail WHERE error <> ''")) == 2)
    assert "design@example.com" in Visitor(site).sign_in().get("/office/mail/").text
    mail_server.start()
    wait_for(lambda: len(mail_server.received) == 2)
    assert any(f"{site.url}{sent.link}".encode() in mail.content for mail in mail_server.received)


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
def test_a_full_disk_gives_a_clear_page_and_passes(new_site, database, tmp_path):
    if subprocess.run(["unshare", "-rm", "true"], capture_output=True).returncode:
        pytest.skip("A small disk of its own needs mount namespaces.")
    site = new_site(database)
    # A 30 MB disk that only the server sees.
    script = """set -e; cp -a "$NBS_DATA_DIR" "$0"; mount -t tmpfs -o size=30m disk "$NBS_DATA_DIR"
        cp -a "$0/." "$NBS_DATA_DIR"; exec "$@"
    """
    site.serve(wrapper=["unshare", "-rm", "sh", "-c", script, tmp_path / "copy"])
    disk = Path(f"/proc/{site.server.pid}/root") / site.data.relative_to("/")
    customer, engineer = Visitor(site), Visitor(site).sign_in()
    earlier, draft = customer.submit("Earlier"), customer.begin()
    with pytest.raises(OSError, match="No space"):
        (disk / "filler").write_bytes(bytes(32_000_000))

    assert "cannot store or read data just now" in refusal(lambda: customer.send(draft, "Later"))
    assert "just now" in refusal(lambda: engineer.approve(earlier))
    customer.finds_whole(earlier)

    (disk / "filler").unlink()
    later = customer.send(draft, "Later")
    engineer.approve(earlier)
    customer.finds_whole(later)
    assert customer.reference(later).endswith("00002")
    assert customer.get(f"{earlier.link}report.pdf").content.startswith(b"%PDF")


def test_an_approval_whose_pdf_render_dies_can_be_repeated(new_site):
    site = new_site().serve("--workers", "1")
    sent, engineer = Visitor(site).submit("Dying render"), Visitor(site).sign_in()
    (worker,) = children(site.server.pid)
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(refusal, lambda: engineer.approve(sent))
        os.kill(wait_for(lambda: children(worker))[0], signal.SIGKILL)
        assert "could not be made just now" in answer.result()
    assert site.sql("SELECT state FROM submissions_submission") == [("submitted",)]
    engineer.approve(sent)
    engineer.finds_whole(sent)
    assert_nothing_is_half_there(site)
