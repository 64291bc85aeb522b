import io

from botocore.awsrequest import AWSResponse
from django.core.files.base import ContentFile
from urllib3 import HTTPResponse

from common import s3


def test_no_checksum_is_sent_that_a_compatible_store_could_refuse():
    keys = {"access_key": "test", "secret_key": "test", "region_name": "us-east-1"}
    storage, sent = s3.Storage(bucket_name="sheets", endpoint_url="https://127.0.0.1:1", **keys), []

    def answer(request, **_):
        sent.append(request)
        return AWSResponse(request.url, 200, {}, HTTPResponse(io.BytesIO(), preload_content=False))

    storage.connection.meta.client.meta.events.register("before-send", answer)
    storage.save("drawing.pdf", ContentFile(b"%PDF"))
    (put,) = sent
    assert (put.method, put.headers["Content-Length"]) == ("PUT", "4")
    assert [name for name in put.headers if "checksum" in name.lower() or "trailer" in name.lower()] == []
