import gzip
import hashlib

from django.templatetags.static import static


def test_a_static_file_is_compressed_and_cached_for_long_only_under_its_own_version(client, settings):
    content = (settings.ASSETS_DIR / "static/css/site.css").read_bytes()
    url = static("css/site.css")
    assert url == f"/static/css/site.css?v={hashlib.sha256(content).hexdigest()[:12]}"
    response = client.get(url, headers={"Accept-Encoding": "gzip, br"})
    assert gzip.decompress(response.getvalue()) == content
    assert (response["Cache-Control"], response["Vary"]) == ("max-age=31536000, public, immutable", "Accept-Encoding")
    for other in ("/static/css/site.css", "/static/css/site.css?v=older"):
        response = client.get(other)
        assert (response.getvalue(), response["Cache-Control"]) == (content, "max-age=60, public")
