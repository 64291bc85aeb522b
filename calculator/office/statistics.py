"""The office's figures by month, and their charts."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from statistics import median

from django.db.models import Min
from django.utils import timezone
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _

from calculator.quotations.models import Quotation
from calculator.reports.chart import Axis, Series, line_chart
from calculator.reports.figures_and_tables import Figure
from calculator.submissions.models import OFFICE_REPLIES, Action, Event, Submission

MOST_PRODUCTS = 10
# What the customer hears of. Marking a message as dealt with is no answer.
_ANSWERS = [*(action for action in OFFICE_REPLIES if action != Action.SETTLED), Action.QUOTATION_SENT]


@dataclass
class Month:
    first_day: date
    enquiries: int = 0
    waits_days: list[float] = field(default_factory=list)  # of its enquiries that were answered
    quotations: int = 0
    accepted: int = 0  # of its quotations, whenever that was
    products: Counter[str] = field(default_factory=Counter)

    @property
    def median_days(self) -> float | None:
        """The median time to the first answer, or None while none is answered."""
        return median(self.waits_days) if self.waits_days else None

    @property
    def unanswered(self) -> int:
        """How many enquiries have had no answer, and so are not in the median."""
        return self.enquiries - len(self.waits_days)

    @property
    def top_product(self) -> str:
        """The product most asked for."""
        return next((name for name, _count in self.products.most_common(1)), "")


def last_months(count: int) -> list[Month]:
    """Return the figures of the last months, the present one last. An enquiry counts in the month that it came in."""
    today, zone = timezone.localdate(), timezone.get_current_timezone()
    last = 12 * today.year + today.month - 1
    months = {(n // 12, n % 12 + 1): Month(date(n // 12, n % 12 + 1, 1)) for n in range(last - count + 1, last + 1)}
    span = (datetime(*min(months), 1, tzinfo=zone), timezone.now())

    def month_of(time: datetime) -> Month:
        local = time.astimezone(zone)
        return months[local.year, local.month]

    answers = Event.objects.filter(submission__submitted_at__range=span, action__in=_ANSWERS).order_by()
    answered_at = dict(answers.values_list("submission").annotate(Min("at")))
    for pk, at, product in Submission.objects.filter(submitted_at__range=span).values_list(
        "pk", "submitted_at", "product"
    ):
        month = month_of(at)
        month.enquiries += 1
        month.products.update(sorted(set(product.split(" + ")) - {""}))
        if pk in answered_at:
            month.waits_days.append((answered_at[pk] - at).total_seconds() / 86400)
    issued = Quotation.objects.filter(issued_at__range=span).exclude(status=Quotation.Status.REPLACED)
    for issued_at, status in issued.values_list("issued_at", "status"):
        assert issued_at
        month_of(issued_at).quotations += 1
        month_of(issued_at).accepted += status == Quotation.Status.ACCEPTED
    return list(months.values())


def top_products(months: Sequence[Month]) -> list[tuple[str, int]]:
    """Return the products of the most sheets, each with its count of sheets."""
    return sum((month.products for month in months), Counter[str]()).most_common(MOST_PRODUCTS)


def charts(months: Sequence[Month]) -> list[Figure]:
    """Return the charts of enquiries, the time to answer, quotations and the first products."""
    products = {name: [month.products[name] for month in months] for name, _count in top_products(months)[:3]}
    quotations = {
        _("Quotations"): [each.quotations for each in months],
        _("Accepted"): [each.accepted for each in months],
    }
    return [
        _chart("enquiries", _("Enquiries"), _("Number"), months, {"": [each.enquiries for each in months]}),
        _chart(
            "answers",
            _("Time to the first answer"),
            _("Days, median"),
            months,
            {"": [each.median_days for each in months]},
        ),
        _chart("quotations", _("Quotations"), _("Number"), months, quotations),
        _chart("products", _("Products most asked for"), _("Number"), months, products),
    ]


def _chart(
    key: str, title: str, unit: str, months: Sequence[Month], lines: Mapping[str, Sequence[float | None]]
) -> Figure:
    names = [format_date(month.first_day, "M" if len(months) <= 12 else "M y") for month in months]
    span = " – ".join(format_date(month.first_day, "M Y") for month in (months[0], months[-1]))
    across = Axis(span, bands=[(index, index + 1, name) for index, name in enumerate(names)])
    series: list[Series] = []
    dots: list[Series] = []
    for label, values in lines.items():
        points = [(index + 0.5, value) for index, value in enumerate(values) if value is not None]
        series.append(Series(label, points, emphasis=not series))
        if len(lines) == 1:  # a single month would show no line
            dots = [Series("", [point, point], is_step=True) for point in points]
    least_height = Series("", [(0, 5)])  # it draws nothing, and keeps the scale to whole numbers
    return Figure(key, title, line_chart(title, across, Axis(unit), [*series, *dots, least_height]))
