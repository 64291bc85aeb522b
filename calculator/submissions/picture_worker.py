"""The child process that draws a file from standard input, and answers with JSON. It is run as a script.

This build of PDFium has no JavaScript engine, and nothing here follows a link or opens an embedded file.
"""

import base64
import io
import json
import os
import resource
import sys

from PIL import Image, ImageOps

MAX_MEMORY_BYTES = 1_500_000_000
MAX_CPU_S = 30  # ends it even if its parent was killed
NICENESS = 10


def pdf_pages(content: bytes, first: int, count: int, side_px: int) -> tuple[int, int, list[str]]:
    """Return the first page's number, the count of all pages, and the pages as data: addresses."""
    import pypdfium2

    document = pypdfium2.PdfDocument(content)
    document.init_forms()  # or a filled-in form is drawn empty
    first = min(first, len(document))
    pages = (document[index] for index in range(first - 1, min(first - 1 + count, len(document))))
    urls = [_url(page.render(scale=side_px / max(page.get_size())).to_pil(), "PNG") for page in pages]
    return first, len(document), urls


def photograph(content: bytes, side_px: int) -> tuple[int, int, list[str]]:
    """Return a PNG or JPEG, upright and on white, in the form that `pdf_pages` does."""
    image = Image.open(io.BytesIO(content), formats=["PNG", "JPEG"])
    kind = "PNG" if image.format == "PNG" else "JPEG"
    image.draft(None, (side_px, side_px))
    upright = ImageOps.exif_transpose(image)
    if upright.mode.startswith("I"):  # 16 bits of grey, which a plain conversion turns white
        upright = upright.point(lambda level: level / 256)
    upright = upright.convert("RGBA")
    upright.thumbnail((side_px, side_px))
    paper = Image.new("RGB", upright.size, "white")
    paper.paste(upright, mask=upright)
    return 1, 1, [_url(paper, kind)]


def _url(image: Image.Image, kind: str) -> str:
    out = io.BytesIO()
    image.save(out, kind, quality=90, compress_level=3)
    return f"data:image/{kind.lower()};base64,{base64.b64encode(out.getvalue()).decode()}"


def main() -> None:
    """Limit this process, draw the file and print the answer."""
    os.nice(NICENESS)
    for limit, most in (
        (resource.RLIMIT_DATA, MAX_MEMORY_BYTES),
        (resource.RLIMIT_CPU, MAX_CPU_S),
        (resource.RLIMIT_CORE, 0),
    ):
        resource.setrlimit(limit, (most, most))
    content, (first, count, side_px) = sys.stdin.buffer.read(), map(int, sys.argv[2:])
    made = pdf_pages(content, first, count, side_px) if sys.argv[1] == "pdf" else photograph(content, side_px)
    json.dump(dict(zip(("first", "pages", "urls"), made, strict=True)), sys.stdout)


if __name__ == "__main__":
    main()
