import itertools
import shutil

import pytest
from aiosmtpd.controller import Controller

from tests.processes.postgres import Cluster, binaries, free_port
from tests.processes.site import Site


@pytest.fixture(scope="session")
def cluster():
    if not binaries():
        pytest.skip("PostgreSQL's server is not installed: apt-get install postgresql")
    cluster = Cluster()
    yield cluster
    cluster.remove()


@pytest.fixture(scope="session")
def originals():
    return {}


@pytest.fixture
def new_site(request, tmp_path, tmp_path_factory, originals):
    """Makes installations. Unless `empty`, each is a copy of one that is set up and has an engineer."""
    sites, numbers = [], itertools.count()

    def make(database="sqlite", *, empty=False, **settings):
        cluster = request.getfixturevalue("cluster") if database == "postgres" else None
        if not empty and database not in originals:
            url = {"DATABASE_URL": cluster.new_database()} if cluster else {}
            originals[database] = Site(tmp_path_factory.mktemp("original"), **url)
            originals[database].add_engineer()
        original = None if empty else originals[database]
        if cluster and "DATABASE_URL" not in settings:
            settings["DATABASE_URL"] = cluster.new_database(original and original.env["DATABASE_URL"])
        sites.append(Site(tmp_path / f"site{next(numbers)}", **settings))
        if original:
            shutil.copytree(original.data, sites[-1].data, dirs_exist_ok=True)
            sites[-1].password = original.password
        return sites[-1]

    yield make
    for site in sites:
        site.kill()


class MailServer:
    def __init__(self):
        self.port, self.received, self.controller = free_port(), [], None
        self.settings = {"NBS_SMTP_HOST": "127.0.0.1", "NBS_SMTP_PORT": str(self.port)}

    def start(self, **options):
        self.controller = Controller(self, hostname="127.0.0.1", port=self.port, **options)
        self.controller.start()

    async def handle_DATA(self, server, session, envelope):
        self.received.append(envelope)
        return "250 OK"


@pytest.fixture
def mail_server():
    """Not yet started."""
    server = MailServer()
    yield server
    if server.controller:
        server.controller.stop()
