import email
import secrets
import ssl
import subprocess
from pathlib import Path

import boto3
import pytest
import yaml
from aiosmtpd.smtp import AuthResult
from moto.server import ThreadedMotoServer

from tests.processes.postgres import free_port
from tests.processes.site import MANAGE, wait_for
from tests.processes.visitors import Visitor

pytestmark = pytest.mark.processes
PRODUCTION = {"NBS_SITE_URL": "https://sizing.example.com", "NBS_PROXY_COUNT": "1"}


@pytest.fixture
def bucket(monkeypatch):
    """The settings for an S3 mock on loopback."""
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    port = free_port()
    server, endpoint = ThreadedMotoServer("127.0.0.1", port, verbose=False), f"http://127.0.0.1:{port}"
    server.start()
    keys = {"aws_access_key_id": "test", "aws_secret_access_key": "test"}
    boto3.client("s3", "us-east-1", endpoint_url=endpoint, **keys).create_bucket(Bucket="sheets")
    yield {
        "NBS_S3_BUCKET": "sheets",
        "NBS_S3_ENDPOINT": endpoint,
        "NBS_S3_ACCESS_KEY": "test",
        "NBS_S3_SECRET_KEY": "test",
    }
    server.stop()


@pytest.mark.parametrize("files", ["volume", "s3"])
def test_two_instances_share_one_sheet_and_send_each_mail_once(request, new_site, mail_server, files, tmp_path):
    mail_server.start()
    shared = mail_server.settings
    if files == "s3":
        shared = shared | request.getfixturevalue("bucket") | {"NBS_SECRET_KEY": secrets.token_urlsafe(50)}
    first = new_site("postgres", **shared).serve("--workers", "1")
    volume = {"NBS_DATA_DIR": str(first.data)} if files == "volume" else {}
    second = new_site("postgres", DATABASE_URL=first.env["DATABASE_URL"], **shared, **volume).serve("--workers", "1")

    customer, engineer = Visitor(first), Visitor(first).sign_in()
    drafts = [customer.begin() for _ in range(5)]
    customer.site = engineer.site = second
    sheets = [customer.send(draft, f"Company {n}") for n, draft in enumerate(drafts)]
    sheets[0].reference = customer.reference(sheets[0])
    engineer.approve(sheets[0])
    for sent in sheets:
        Visitor(first).finds_whole(sent)

    wait_for(lambda: not first.sql("SELECT 1 FROM submissions_mail WHERE sent_at IS NULL"))
    ids = [email.message_from_bytes(mail.content)["Message-ID"] for mail in mail_server.received]
    assert len(ids) == len(set(ids)) == 5 * 2 + 1
    assert "6 files" in first.manage("backup", tmp_path / "backup.zip").stdout


def test_mail_goes_out_over_starttls_with_a_password(new_site, mail_server, tmp_path):
    pem = tmp_path / "server.pem"
    request = "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*request.split(), "-keyout", pem, "-out", pem], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(pem)
    mail_server.start(
        tls_context=context,
        require_starttls=True,
        auth_required=True,
        authenticator=lambda *call: AuthResult(success=tuple(call[-1]) == (b"nbs", b"a password"), handled=False),
    )
    account = {"NBS_SMTP_SECURITY": "starttls", "NBS_SMTP_USER": "nbs", "NBS_SMTP_PASSWORD": "a password"}
    Visitor(new_site(SSL_CERT_FILE=str(pem), **mail_server.settings, **account).serve()).submit("Encrypted")
    wait_for(lambda: len(mail_server.received) == 2)


def test_the_commands_and_health_checks_of_the_compose_file_work(new_site):
    services = yaml.safe_load((Path(MANAGE[1]).parent / "docker-compose.yml").read_text())["services"]
    site = new_site("postgres", empty=True)

    def here(words):
        """As in the container, but on loopback and a free port."""
        return [
            word.replace("8000", str(site.port)).replace("0.0.0.0", "127.0.0.1").replace("$$", "$") for word in words
        ]

    def healthy(name):
        kind, *words = here(services[name]["healthcheck"]["test"])
        command = ["sh", "-c", *words] if kind == "CMD-SHELL" else [MANAGE[0], *words[1:]]
        return subprocess.run(command, env=site.env | {"no_proxy": "*"}, capture_output=True).returncode == 0

    for name in ("app", "mail"):
        assert not healthy(name)
        program, *arguments = here(services[name]["command"])
        assert program == "nbs-sizing"
        site.spawn([*MANAGE, *arguments])
        wait_for(lambda name=name: healthy(name))
    site.add_engineer()
    Visitor(site).submit("Composed")
    wait_for(lambda: len(list(site.data.glob("mail/*.eml"))) == 2)
    for process in site.processes:
        process.terminate()
        assert process.wait(30) == 0


def test_the_deployment_check_is_clean_with_production_settings(new_site):
    assert (
        "no issues" in new_site(empty=True, **PRODUCTION).manage("check", "--deploy", "--fail-level", "WARNING").stdout
    )


@pytest.mark.parametrize(
    ("settings", "name"),
    [
        ({"DATABASE_URL": "mysql://127.0.0.1/nbs"}, "DATABASE_URL"),
        ({"NBS_SECRET_KEY": "secret"}, "NBS_SECRET_KEY"),
        ({"NBS_SITE_URL": "sizing.example.com"}, "NBS_SITE_URL"),
        (PRODUCTION | {"NBS_PROXY_COUNT": "0"}, "NBS_PROXY_COUNT"),
        ({"NBS_RATE_LIMITS": "maybe"}, "NBS_RATE_LIMITS"),
        ({"NBS_TIME_ZONE": "Rome"}, "NBS_TIME_ZONE"),
        ({"NBS_FIRM_LOGO": "missing.png"}, "NBS_FIRM_LOGO"),
        ({"NBS_S3_BUCKET": "sheets"}, "NBS_S3_ACCESS_KEY"),
    ],
)
def test_a_bad_setting_stops_the_start_with_one_line(new_site, settings, name):
    done = new_site(empty=True, **settings).manage("serve", "--port", "0", check=False)
    assert done.returncode == 1
    assert done.stderr.startswith(f"Bad setting {name}: ")
    assert len(done.stderr.splitlines()) == 1
