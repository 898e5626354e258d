"""Subscribing, asking and reading what comes back, in the small market."""

import csv
import io

from lxml import etree

from formats.iso15022.reader import find_messages
from reporting import queries
from reporting.models import Outgoing, Statement
from reporting.services import definitions, statements


def subscribe(market, account, *reports, **choices):
    wishes = [definitions.Wish(market.account(account), report, **choices) for report in reports]
    return definitions.define(actor=market.actor(account), wishes=wishes)


def ask(market, account, report, **choices):
    asked = statements.request(actor=market.actor(account), account=market.account(account), report=report, **choices)
    market.catch_up()
    made = Statement.objects.get(pk=asked.pk)
    assert made.job.state == "done", made.job.result
    return made


def outbox(account=None, *types):
    rows = Outgoing.objects.order_by("id")
    rows = rows.filter(account__number=account) if account else rows
    return list(rows.filter(type__in=types) if types else rows)


def pages(statement):
    return list(queries.pages_of(statement))


def table(statement):
    return list(csv.DictReader(io.StringIO(b"".join(queries.file_of(statement)).decode("utf-8-sig"))))


def values(message, path):
    """What stands at a path of an MT message, as the inbox's reader finds it, or of an XML document."""
    if message.content.startswith("<"):
        steps = "/".join(f"*[local-name()='{step}']" for step in path.split("/"))
        return [element.text for element in etree.fromstring(message.content.encode()).xpath(f"//{steps}")]
    (found,) = find_messages(message.content.replace("\r\n", "\n"))
    read = found.read()
    assert (read.type, read.fault) == (message.type, None)
    return [field.value for field in read.body.all(path)]


def statuses(message, path="GENL/STAT"):
    """Each status with its reason, as `NMAT CMIS`."""
    (found,) = find_messages(message.content.replace("\r\n", "\n"))
    blocks = found.read().body.sequences(path)
    return ", ".join(" ".join(field.value for field in (*b.all("25D"), *b.all("REAS/24B"))) for b in blocks)
