"""The page that answers a list of parts. It stores nothing."""

from io import BytesIO

from django.http import FileResponse, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_http_methods

from catalog import snapshot
from catalog.exchange.grid import MOST_BYTES
from catalog.exchange.problems import ImportRefusedError
from catalog.parts import MOST_LINES, files, offers_for

_DOWNLOADS = {"csv": files.as_csv, "xlsx": files.as_xlsx}


@require_http_methods(["GET", "HEAD", "POST"])
def parts(request: HttpRequest) -> HttpResponseBase:
    """Show the form and the answer to a pasted or uploaded list, or send the answer as a file."""
    text = request.POST.get("lines", "")
    context: dict[str, object] = {"lines": text, "most_lines": MOST_LINES}
    if request.method != "POST":
        return render(request, "catalog/parts.html", context)
    if (ending := request.POST.get("download", "")) in _DOWNLOADS:  # of lines that were read before
        answer = _DOWNLOADS[ending](offers_for(text.splitlines()[:MOST_LINES], snapshot.current()))
        return FileResponse(BytesIO(answer), as_attachment=True, filename=f"nbs-parts.{ending}")
    upload = request.FILES.get("file")
    try:
        lines, notices = files.read_lines(upload.read(MOST_BYTES + 1) if upload else text.encode())
    except ImportRefusedError as error:
        context |= {"problems": error.problems, "bad_field": "file" if upload else "lines"}
        return render(request, "catalog/parts.html", context, status=422)
    listed = offers_for(lines, snapshot.current())
    offered = sum(part.offer is not None for part in listed)
    context |= {"lines": "\n".join(lines), "parts": listed, "notices": notices, "offered": offered}
    return render(request, "catalog/parts.html", context)
