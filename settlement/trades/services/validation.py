"""Checking trades against the static data, and turning the sound ones into pairs of instructions."""

from collections.abc import Iterator, Sequence
from datetime import datetime, time

from django.utils import timezone

from formats.figures import ZERO, grouped, money, round_amount
from portal.clock import Clock
from settlement.accounts.models import Account, Partial, Security, Venue
from settlement.accounts.queries import participant_accounts
from settlement.instructions.models import Instruction
from settlement.instructions.queries import tolerances
from settlement.instructions.rules.lots import Lot, largest_part
from settlement.instructions.services import generated
from settlement.trades.models import TradeTerms
from settlement.trades.rules import references
from settlement.trades.rules.selection import BUYER_CANCELS, SELLER_CANCELS

Errors = Iterator[tuple[str, str]]
"""Each as (code, sentence)."""


class Validation:
    """All that a list of trades needs, read in a fixed number of queries."""

    def __init__(self, trades: Sequence[TradeTerms], clock: Clock) -> None:
        self.clock = clock
        numbers = {number for trade in trades for number in (trade.seller, trade.buyer)}
        accounts = participant_accounts().filter(number__any=numbers).select_related("settlement_agent")
        self.accounts = {account.number: account for account in accounts}
        self.securities = {s.isin: s for s in Security.objects.filter(isin__any={trade.isin for trade in trades})}
        self.venues = {venue.mic: venue for venue in Venue.objects.filter(mic__any={trade.mic for trade in trades})}
        self.tolerances = tolerances(clock.business_date)
        wanted = [reference for trade in trades for reference in self._references(trade)]
        self.taken = set(Instruction.objects.filter(reference__any=wanted).values_list("account", "reference"))

    def _references(self, trade: TradeTerms) -> tuple[str, ...]:
        security, venue = self.securities.get(trade.isin), self.venues.get(trade.mic)
        if not (security and security.wkn and venue and venue.letter):
            return ()
        return references.encode(
            wkn=security.wkn, letter=venue.letter, input_date=trade.input_date, trade_number=trade.trade_number
        )

    def _settles_on(self, number: str) -> Account | None:
        account = self.accounts.get(number)
        return account and (account.settlement_agent or account)

    def name_organisations(self, trade: TradeTerms) -> None:
        seller, buyer = self._settles_on(trade.seller), self._settles_on(trade.buyer)
        trade.seller_organisation_id = seller.organisation_id if seller else None
        trade.buyer_organisation_id = buyer.organisation_id if buyer else None

    def check(self, trade: TradeTerms) -> generated.Trade | None:
        """Notes on the trade what is wrong with it. If nothing is, returns what to instruct."""
        self.name_organisations(trade)
        errors = [*self._static_data_errors(trade), *self._date_errors(trade), *self._figure_errors(trade)]
        pair = None if errors else self._pair(trade)
        if pair:
            legs = {(party.account.pk, party.reference) for party in (pair.seller, pair.buyer)}
            if used := sorted(reference for _, reference in legs & self.taken):
                errors.append(("reference_in_use", f"Another instruction already has the reference {used[0]}."))
            else:
                self.taken |= legs
        trade.error_code = errors[0][0] if errors else ""
        trade.error = " ".join(sentence for _, sentence in errors)
        return None if errors else pair

    def _static_data_errors(self, trade: TradeTerms) -> Errors:
        if (security := self.securities.get(trade.isin)) is None:
            yield "unknown_security", f"{trade.isin} is not a security on these books."
        elif not security.wkn:
            yield "no_wkn", f"{trade.isin} has no WKN, which the references need."
        if (venue := self.venues.get(trade.mic)) is None:
            yield "unknown_venue", f"There is no venue {trade.mic}."
        elif not venue.letter:
            yield "no_venue_letter", f"Venue {trade.mic} has no letter, which the references need."
        for role, number in (("seller", trade.seller), ("buyer", trade.buyer)):
            if number not in self.accounts:
                yield "unknown_account", f"The {role}'s account {number} does not exist."
        if (seller := self._settles_on(trade.seller)) and seller == self._settles_on(trade.buyer):
            yield "same_account", f"Seller and buyer both settle on account {seller}."

    def _date_errors(self, trade: TradeTerms) -> Errors:
        if trade.trade_date > self.clock.booking_date:
            yield "future_trade_date", f"The trade date, {trade.trade_date:%d %b %Y}, has not come."
        if not self.clock.calendar.is_business_day(trade.settlement_date):
            yield "settlement_date", f"{trade.settlement_date:%A %d %b %Y} is not a business day."
        elif trade.settlement_date < trade.trade_date:
            yield "settlement_date", "The settlement date is before the trade date."

    def _figure_errors(self, trade: TradeTerms) -> Errors:
        if (security := self.securities.get(trade.isin)) is None:
            return
        if trade.accrued_interest and security.quantity_type != Security.QuantityType.FAMT:
            yield "accrued_interest", f"{trade.isin} is counted in units, and accrues no interest."
        elif trade.price and not trade.migrated:
            # Once parts have settled in another system, what remains need not fit the price any more.
            interest = trade.accrued_interest or ZERO
            value = round_amount(security.value_of(trade.quantity, trade.price) + interest, trade.currency)
            if abs(trade.amount - value) > self.tolerances.allowed(trade.amount, trade.currency):
                stated, worked_out = money(trade.amount, trade.currency), money(value, trade.currency)
                yield "amount_mismatch", f"The amount is {stated}, but price and interest make {worked_out}."
        if part := trade.released_quantity:
            lot = Lot(security.minimum, security.multiple)
            if largest_part(remaining=trade.quantity, available=part, lot=lot) != part and part != trade.quantity:
                yield "invalid_part", f"{grouped(part)} of {grouped(trade.quantity)} is not a part that can settle."
            elif part < trade.quantity and trade.settlement_date > self.clock.booking_date:
                yield "invalid_part", "A part cannot be released before the settlement date."

    def _party(self, number: str, reference: str, cancelling: bool) -> generated.Party:
        agent = (account := self.accounts[number]).settlement_agent
        client = number if agent else ""
        return generated.Party(agent or account, reference, partial=Partial.PART, client=client, cancelling=cancelling)

    def _pair(self, trade: TradeTerms) -> generated.Trade:
        delivery, receipt = self._references(trade)
        seller = self._party(trade.seller, delivery, SELLER_CANCELS in trade.remarks.split())
        buyer = self._party(trade.buyer, receipt, BUYER_CANCELS in trade.remarks.split())
        in_part = 0 < trade.released_quantity < trade.quantity
        if trade.released_quantity:
            seller.hold = in_part
        elif trade.hold is None:
            seller.hold = (
                seller.account.hold_exchange_deliveries or self.accounts[trade.seller].hold_exchange_deliveries
            )
        else:
            seller.hold = trade.hold
        return generated.Trade(
            *(seller, buyer, trade.isin, trade.quantity, trade.trade_date, trade.settlement_date),
            amount=trade.amount,
            currency=trade.currency,
            trade_price=trade.price,
            place_of_trade=trade.mic,
            released_quantity=trade.released_quantity if in_part else ZERO,
            matched_at=timezone.make_aware(datetime.combine(trade.trade_date, time.min)) if trade.migrated else None,
        )
