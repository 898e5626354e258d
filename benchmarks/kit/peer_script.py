"""Books settlements in django-hordak, one at a time, and prints the seconds. It runs in the peer's environment."""

import json
import sys
import time
from decimal import Decimal

import django
from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import transaction
from moneyed import Money

# Hordak knows only currencies, so gold stands in for every security.
SECURITY, CASH = "XAU", "EUR"

order = json.load(sys.stdin)
settings.configure(
    DATABASES={"default": {"ENGINE": "django.db.backends.postgresql", **order["database"]}},
    INSTALLED_APPS=["django.contrib.contenttypes", "django.contrib.auth", "mptt", "hordak"],
    HORDAK_CURRENCIES=[SECURITY, CASH],
    USE_TZ=True,
)
django.setup()
call_command("migrate", verbosity=0)
Account, Leg, Transaction = (apps.get_model("hordak", name) for name in ("Account", "Leg", "Transaction"))
parties = sorted({party for trade in order["trades"] for party in trade[:2]})
accounts = {n: Account.objects.create(name=str(n), type="AS", currencies=[SECURITY, CASH]) for n in parties}

started = time.perf_counter()
for seller, buyer, _, quantity, cents in order["trades"]:
    with transaction.atomic():
        settlement = Transaction.objects.create()
        for giver, taker, moved in (
            (seller, buyer, Money(quantity, SECURITY)),
            (buyer, seller, Money(Decimal(cents) / 100, CASH)),
        ):
            if moved.amount:
                Leg.objects.create(transaction=settlement, account=accounts[giver], credit=moved)
                Leg.objects.create(transaction=settlement, account=accounts[taker], debit=moved)
print(time.perf_counter() - started)
