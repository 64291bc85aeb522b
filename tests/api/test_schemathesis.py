import json
import os

import pytest
import schemathesis
from django.core.wsgi import get_wsgi_application
from hypothesis import HealthCheck, Phase, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

pytestmark = [pytest.mark.fuzz, pytest.mark.django_db(transaction=True)]


@pytest.fixture
def document(client, settings):
    settings.RATE_LIMITS = False
    schema = schemathesis.openapi.from_dict(client.get("/api/v1/openapi.json").json())
    schema.app = get_wsgi_application()
    # The coverage phase alone makes thousands of cases.
    schema.config.phases.coverage.enabled = "NBS_FUZZ_EXAMPLES" in os.environ
    return schema


schema = schemathesis.pytest.from_fixture("document")


@schema.parametrize()
@settings(
    max_examples=int(os.environ.get("NBS_FUZZ_EXAMPLES", 150)) // 10,
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
def test_every_answer_is_one_that_the_document_promises(case):
    response = case.call_and_validate(checks=[not_a_server_error, status_code_conformance, response_schema_conformance])
    if response.content.startswith(b"{"):
        json.loads(response.content, parse_constant=pytest.fail)
