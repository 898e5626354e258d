"""The shipped deadlines. Each depository agrees its own with its correspondents, and edits these."""

from datetime import time

from settlement.cash.models import Currency

# Currency: time zone, days before the value date, pre-advices, withdrawals, days until a pre-advice lapses
CURRENCIES = {
    "EUR": ("Europe/Luxembourg", 0, time(15), time(15), 3),
    "USD": ("America/New_York", 0, time(13), time(13), 3),
    "GBP": ("Europe/London", 0, time(15), time(15), 3),
    "CHF": ("Europe/Zurich", 0, time(12), time(12), 3),
    "DKK": ("Europe/Copenhagen", 0, time(12), time(12), 3),
    "NOK": ("Europe/Oslo", 0, time(12), time(12), 3),
    "SEK": ("Europe/Stockholm", 0, time(12), time(12), 3),
    "CAD": ("America/Toronto", 0, time(12), time(12), 3),
    "MXN": ("America/Mexico_City", 0, time(10), time(10), 1),
    "PLN": ("Europe/Warsaw", 0, time(11), time(11), 1),
    "CZK": ("Europe/Prague", 0, time(10), time(10), 1),
    "HUF": ("Europe/Budapest", 0, time(11), time(11), 1),
    "JPY": ("Asia/Tokyo", 1, time(23), time(23), 3),
    "AUD": ("Australia/Sydney", 1, time(23), time(23), 3),
    "HKD": ("Asia/Hong_Kong", 1, time(22), time(22), 3),
    "SGD": ("Asia/Singapore", 1, time(22), time(22), 1),
}
STRAIGHT_THROUGH = {"EUR": time(16, 30)}


def install_currencies() -> None:
    Currency.objects.bulk_create(
        Currency(
            currency=currency,
            time_zone=zone,
            days_before=days_before,
            pre_advice_deadline=pre_advices,
            withdrawal_deadline=withdrawals,
            straight_through_deadline=STRAIGHT_THROUGH.get(currency),
            lapse_days=lapse_days,
        )
        for currency, (zone, days_before, pre_advices, withdrawals, lapse_days) in CURRENCIES.items()
    )
