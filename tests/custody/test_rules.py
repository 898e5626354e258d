from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

from custody.rules import checks, compensation, text_keys
from custody.rules.day_counts import DAY_COUNTS
from custody.rules.event_types import TYPES
from custody.rules.proceeds import Calculator, Issue
from portal.calendar import Calendar
from tests.custody.events import cash, option, shares, terms
from tests.market import BOND, FRI, MON, OTHER_SHARE, SHARE, TUE, WED, moment

FUND = "LU0390221256"
ISSUES = {
    SHARE: Issue(False, Decimal(100)),
    OTHER_SHARE: Issue(False, Decimal(1)),
    FUND: Issue(False, Decimal("0.001")),
}


def completed(*arguments, **fields):
    given = terms(*arguments, **fields)
    return checks.completed(replace(given, nominal=given.isin == BOND), moment(WED, "20:00"))


def lines(event, quantity, number=1):
    return [(line.asset, line.net) for line in Calculator(event, ISSUES).lines(number, Decimal(quantity))]


@pytest.mark.parametrize(
    ("name", "start", "end", "part"),
    [
        ("30/360", "2026-02-28", "2026-08-31", Fraction(183, 360)),
        ("30/360", "2026-01-31", "2026-07-31", Fraction(1, 2)),
        ("30E/360", "2026-02-28", "2026-08-31", Fraction(182, 360)),
        ("ACT/360", "2026-01-15", "2026-04-15", Fraction(90, 360)),
        ("ACT/365", "2028-01-01", "2029-01-01", Fraction(366, 365)),
        ("ACT/ACT-ISDA", "2003-11-01", "2004-05-01", Fraction(61, 365) + Fraction(121, 366)),
        ("ACT/ACT-ICMA", "2026-02-28", "2026-08-31", Fraction(1, 2)),
    ],
)
def test_day_counts(name, start, end, part):
    assert DAY_COUNTS[name](date.fromisoformat(start), date.fromisoformat(end)) == part


def test_a_yearly_rate_applies_to_its_period_and_the_pool_factor():
    period = {"day_count": "ACT/360", "accrual_start": date(2026, 3, 11), "accrual_end": date(2026, 6, 11)}
    interest = completed("INTR", cash("3.4"), isin=BOND, pool_factor=Decimal("0.5"), **period)
    assert lines(interest, 1_000_000) == [("EUR", Decimal("4344.44"))]  # 500,000 x 3.4% x 92/360


def test_the_gross_is_rounded_and_then_the_tax():
    (line,) = Calculator(completed("DVCA", cash("0.335"), tax_percent=Decimal(25)), {}).lines(1, Decimal(3))
    assert (line.gross, line.tax, line.net) == (Decimal("1.01"), Decimal("0.25"), Decimal("0.76"))
    assert lines(completed("DVCA", cash("12.5", "JPY")), 3) == [("JPY", 38)]


def test_fractions_round_down_to_a_whole_share_or_to_a_funds_smallest_unit():
    assert lines(completed("BONU", shares(SHARE, 1, 3)), 300) == [(SHARE, 100)]
    assert lines(completed("BONU", shares(SHARE, 1, 3)), 200) == [(SHARE, 66)]
    assert lines(completed("SOFF", shares(FUND, 1, 3)), 200) == [(FUND, Decimal("66.666"))]


def test_a_fraction_is_paid_in_cash_and_untaxed_where_the_event_gives_a_price():
    bonus = shares(SHARE, 1, 3, fraction_price=Decimal(10), fraction_currency="EUR")
    assert lines(completed("BONU", bonus, tax_percent=Decimal(25)), 200) == [(SHARE, 66), ("EUR", Decimal("6.67"))]


def test_an_exercise_price_is_for_each_new_security():
    rights = completed("EXRI", shares(OTHER_SHARE, 2, 7), cash("4.5", direction="debit"))
    assert lines(rights, 100) == [(OTHER_SHARE, 28), ("EUR", -126), (SHARE, -100)]
    assert (rights.default_option.number, lines(rights, 100, 2)) == (2, [])


def test_a_trades_amount_is_shared_among_several_outturns_to_the_cent():
    merger = completed("MRGR", shares(OTHER_SHARE, 1), shares(FUND, 2), cash("0.5"))
    made = compensation.transformation(Calculator(merger, ISSUES), Decimal(10), Decimal(100), "EUR")
    assert [(t.role, t.isin, t.quantity, t.amount) for t in made] == [
        ("proceeds", SHARE, 0, 5),
        ("replacement", OTHER_SHARE, 10, Decimal("33.33")),
        ("replacement", FUND, 20, Decimal("66.67")),
    ]


@pytest.mark.parametrize(
    ("family", "origin", "run", "text"),
    [
        ("dividends", "client", "", "412 compensation dividends OTC"),
        ("dividends", "clearing", "correction", "422 compensation dividends CCP cash market correction"),
        ("redemptions", "exchange", "cancellation", "519 compensation redemptions SE cancellation"),
        ("partial redemption", "client", "correction", "625 compensation partial redemption OTC correction"),
        ("transaction price", "exchange", "", "630 transaction price transformation SE"),
        ("transaction price", "client", "cancellation", "631 transaction price transformation OTC cancellation"),
    ],
)
def test_booking_text_keys(family, origin, run, text):
    assert text_keys.booking_text(family, origin, run) == text


def test_a_type_supplies_defaults():
    split, meeting = completed("SPLT", shares(SHARE, 2)), completed("MEET", options=[])
    assert (split.type, split.processing, split.participation) == ("SPLF", "reorganisation", "MAND")
    assert (meeting.moves_anything, list(checks.problems(meeting, ISSUES))) == (False, [])
    assert {kind.booking_texts for kind in TYPES.values()} <= text_keys.FAMILIES.keys()


def test_buyer_protection_dates_count_back_from_the_markets_deadline():
    tender = completed("TEND", cash(9), payment_date=FRI, market_deadline=moment(FRI, "12:00"))
    assert tender.protection(Calendar()) == (TUE, date(2026, 6, 11))
    assert replace(tender, guaranteed_participation_date=MON).protection(Calendar())[0] == MON


@pytest.mark.parametrize(
    ("event", "field", "words"),
    [
        (completed("XXXX", cash(1)), "type", "not an event type"),
        (completed("DVCA", cash(1), payment_date=TUE), "payment_date", "before the record date"),
        (completed("REDM"), "options", "needs an option that pays"),
        (completed("DVCA", cash(-1)), "options", "above zero"),
        (completed("DVCA", cash(1, "EURO")), "options", "not a currency"),
        (completed("MRGR", shares("US0378331005", 1)), "options", "not a security on these books"),
        (completed("MRGR", shares(FUND, 1, 0)), "options", "above zero"),
        (completed("MRGR", options=[option(1, cash(1)), option(2, cash(2))]), "options", "Exactly one"),
        (completed("MRGR", shares(FUND, 1), cash(1, direction="debit")), "options", "nobody pays without electing"),
        (completed("PCAL", cash(100), isin=BOND), "redeemed_percent", "needs its redeemed percent"),
        (completed("PRED", cash(100), isin=BOND, next_pool_factor=Decimal(1)), "next_pool_factor", "below the current"),
        (completed("INTR", cash(1), isin=BOND, day_count="ACT/360"), "accrual_start", "start and the end"),
        (completed("DVCA", cash(1), tax_percent=Decimal(101)), "tax_percent", "between 0 and 100"),
        (completed("DVCA", cash(1), response_deadline=moment(TUE)), "response_deadline", "no elections"),
        (completed("TEND", cash(1), response_deadline=moment(FRI)), "response_deadline", "after the payment date"),
        (completed("DVCA", cash(1), payment_date=date.max), "payment_date", "between 1900 and 2199"),
        (completed("TEND", cash(1), response_deadline=moment(date(1, 1, 2))), "response_deadline", "between 1900"),
    ],
)
def test_a_wrong_announcement_names_its_field(event, field, words):
    ((found, detail),) = checks.problems(event, [*ISSUES, BOND])
    assert found == field
    assert words in detail
