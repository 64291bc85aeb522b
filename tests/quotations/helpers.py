from decimal import Decimal

from django.urls import reverse

from calculator.quotations import changes, price_list
from calculator.quotations.models import Quotation
from calculator.submissions import enquiries
from calculator.submissions.history import CUSTOMER, Actor
from tests.submissions.helpers import ADDRESS, fresh, guard

PRICES = """code,price,unit,cutting,machining,delivery_days
SNA 20 N P1,41.5,piece,,,5
SNC 20,38,piece,,,5
R20,52.3,metre,4,,10
VFU 1605,1250,piece,,,14
SR 1605,33.3333,metre,5,80,21
KB 20 PP,7.15,piece,,,2
"""


def import_prices(text=PRICES):
    price_list.replace(price_list.read(text.encode())[0])


def listed(*lines, company="Sample Machines", language="en"):
    header = {"company.name": company, "company.technical.email": ADDRESS}
    return enquiries.submit(CUSTOMER, header=header, language=language, message="", lines=lines or ["4x LM20UU"])


def drafted(submission, engineer, prices=PRICES, **options):
    import_prices(prices)
    draft = changes.start(fresh(submission), Actor(engineer), **options)
    Quotation.objects.filter(pk=draft.pk).update(vat_percent=Decimal(22))
    return fresh(draft)


def issued(submission, engineer, **options):
    changes.issue(draft := drafted(submission, engineer, **options), Actor(engineer))
    return fresh(draft)


def decide(client, submission, quotation, decision, **fields):
    path = reverse("quotations:decide", args=[submission.token, quotation.number])
    return client.post(path, guard() | {"decision": decision} | fields, follow=True)
