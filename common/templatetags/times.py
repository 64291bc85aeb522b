"""Times for pages. They are written in the site's zone, and static/js/times.js moves them into the reader's."""

from datetime import datetime

from django import template
from django.utils import formats, timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString

register = template.Library()
_FORMATS = {"minute": "SHORT_DATETIME_FORMAT", "day": "SHORT_DATE_FORMAT"}


@register.filter
def moment(time: datetime, to_the: str = "minute") -> SafeString:
    """Return a `<time>` element, to the minute or to the day."""
    local = timezone.localtime(time)
    text = formats.date_format(local, _FORMATS[to_the])
    return format_html(
        '<time datetime="{}" data-to-the="{}">{}</time>', local.isoformat(timespec="seconds"), to_the, text
    )
