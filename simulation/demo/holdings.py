"""Opening balances: so ample that an everyday trade fails only where a chapter means it to."""

from decimal import Decimal

from portal.actors import Channel
from portal.services import static_data
from settlement.accounts.models import CashLimit
from settlement.accounts.services import deposits
from simulation.demo.market import Market

PENSION_FUND = "1003"
"""It does no everyday trading, and has little cash."""
SUSPENDED = "US6960774031"
"""Left out of everyday trading, because the operator restricts it."""
BOND = "IE00B6X95T99"
HOLDERS_OF_EACH = 7
OPENING = "Opening balance"


def set_up(market: Market) -> None:
    random, accounts = market.random("holdings"), market.accounts
    traders = [number for number in accounts if number != PENSION_FUND]
    opening = [(PENSION_FUND, "EUR", Decimal(180_000)), (PENSION_FUND, BOND, Decimal(2_500_000))]
    opening.append(("3001", SUSPENDED, Decimal(120_000)))
    # Dealt in turn, so that every account both holds and lacks about half of the securities.
    for turn, isin in enumerate(isin for isin in market.securities if isin != SUSPENDED):
        market.holders[isin] = [traders[(turn * 3 + place * 2) % len(traders)] for place in range(HOLDERS_OF_EACH)]
        opening += [(number, isin, market.lots(isin, random.uniform(4e6, 9e6))) for number in market.holders[isin]]
    for number in traders:
        opening.append((number, "EUR", Decimal(random.randrange(18_000_000, 45_000_000, 250_000))))
        opening.append((number, "USD", Decimal(random.randrange(9_000_000, 20_000_000, 250_000))))
    credits = [deposits.Credit(accounts[number], asset, quantity, OPENING) for number, asset, quantity in opening]
    deposits.deposit(actor=market.operator.acting(), credits=credits)

    granted = {"1001": 5_000_000, PENSION_FUND: 50_000, "3001": 10_000_000, "6001": 2_000_000}
    limits = [CashLimit(account=accounts[number], currency="EUR", amount=limit) for number, limit in granted.items()]
    static_data.create(actor=market.operator.acting(Channel.ADMIN), records=limits)
    market.on(market.day(-6), "11:00", _credit_the_wrong_account, market)


def _credit_the_wrong_account(market: Market) -> None:
    mistake = market.deposit("1002", "EUR", 750_000, "Funding from the central bank account")
    deposits.reverse(actor=market.operator.acting(), ids=[mistake], reason="It was meant for account 1001")
    market.deposit("1001", "EUR", 750_000, "Funding from the central bank account")
