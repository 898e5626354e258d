"""What participants do about their pending instructions. Some of it is forbidden, and must be refused."""

from collections.abc import Callable
from decimal import Decimal

from proof.auditor import days, maintenance
from proof.auditor.records import Leg
from proof.rest import Row
from proof.simulator import messages
from proof.simulator.market import TRADERS
from proof.simulator.trading import Trading, refusal_in


class Upkeep:
    def __init__(self, trading: Trading) -> None:
        self.trading, self.market, self.books = trading, trading.market, trading.books

    def _legs(self, wanted: Callable[[Leg], object]) -> list[Leg]:
        known = (leg for trade in self.books.pending() for leg in trade.legs if leg.id)
        return [leg for leg in known if leg.account.number in self.books.accounts and wanted(leg)]

    def _leg(self, wanted: Callable[[Leg], object] = bool, *, abroad: bool = False) -> Leg | None:
        """Now and then any leg at all, fit or not."""
        if self.market.chance(0.1):
            legs = [leg for leg in self.books.references.values() if leg.id and not leg.trade.elsewhere][-40:]
        else:
            legs = self._legs(lambda leg: wanted(leg) and (abroad or not leg.trade.elsewhere))
        return self.market.pick(legs) if legs else None

    def _ask(self, leg: Leg | None, action: str, **body: object) -> None:
        if leg is None:
            return
        market, account, kind = self.market, leg.account.number, leg.trade.security.quantity_type
        terms = self.trading.sent.get(leg.reference)
        if not terms or leg.trade.elsewhere or body.get("position") == "POOL" or market.chance(0.7):
            reply = market.system_of(account).send("POST", f"instructions/{leg.id}/{action}/", body)
            maintenance.change(self.books, leg, action, body, reply.refusal)
            return
        if action == "cancel":
            content = messages.mt54x(terms, kind, cancelled_by=market.reference("M"))
        else:
            content = messages.mt530(market.reference("M"), account, leg.reference, action, body, kind)
        self.books.seen["changes by message"] += 1
        market.upload(account, content, lambda r: maintenance.change(self.books, leg, action, body, refusal_in(r)))

    def hold(self) -> None:
        self._ask(self._leg(abroad=True), "hold")

    def release(self) -> None:
        self._ask(self._leg(lambda leg: leg.hold, abroad=True), "release")

    def act_on_many(self) -> None:
        market, action = self.market, self.market.pick(["hold", "release", "release", "release"])
        account = market.pick(list(TRADERS))
        own = self._legs(lambda leg: leg.account.number == account)
        if legs := [leg for leg in own if market.chance(0.8 if leg.hold else 0.25)]:
            order = {"action": action, "ids": [leg.id for leg in legs], "reason": "Simulated"}
            results = market.system_of(account).post("instructions/bulk/", order)["results"]
            for leg, result in zip(legs, results, strict=True):
                maintenance.change(self.books, leg, action, {}, "" if result["outcome"] == "done" else result["code"])

    def release_a_part(self) -> None:
        today = self.books.business_date
        leg = self._leg(
            lambda leg: leg.delivers and leg.other and leg.trade.divisible and leg.trade.settlement_date <= today
        )
        if leg:
            if not leg.hold:
                self._ask(leg, "hold")
            self._ask(leg, "release", quantity=Decimal(self.market.lots(leg.trade.security, 6)))

    def cancel(self) -> None:
        """Mostly what is stuck, and then mostly with the counterparty's consent."""
        old = days.add(self.market.today, -self.market.pick([-5, 1, 4]))
        leg = self._leg(lambda leg: leg.trade.settlement_date <= old and not leg.cancelling, abroad=True)
        self._ask(leg, "cancel")
        if leg and leg.other and leg.other.id and leg.trade.origin != "penalty" and self.market.chance(0.7):
            self._ask(leg.other, "cancel")

    def amend(self) -> None:
        changes: list[Row] = [{"priority": "high"}, {"priority": "normal"}, {"partial": "PART"}, {"partial": "NPAR"}]
        # Once a cut-off has passed, the rules do not say which day a new period belongs to.
        if self.books.now.time() < days.CUT_OFF:
            changes += [{"period": "mandatory"}, {"period": "optional"}]
        self._ask(self._leg(), "amend", **self.market.pick(changes))

    def link(self) -> None:
        if not (leg := self._leg()):
            return
        own = [other for (code, _), other in self.books.references.items() if code == leg.account.organisation]
        targets = [other for other in own if other.trade is not leg.trade and not other.trade.elsewhere]
        if leg.trade.origin == "client" and targets:
            position = self.market.pick(["WITH", "AFTE", "AFTE", "BEFO", "INFO"])
            self._ask(leg, "link", position=position, reference=self.market.pick(targets[-8:]).reference)

    def unlink(self) -> None:
        """Also on a cancelled instruction, whose links still hold others back."""
        legs = [leg for leg in self.books.references.values() if leg.id and leg.trade.status != "settled"]
        if tied := [leg for leg in legs if leg.own_links or leg.pool]:
            leg = self.market.pick(tied)
            if leg.pool:
                self._ask(leg, "unlink", position="POOL", reference=leg.pool.reference)
            else:
                link = self.market.pick(leg.own_links)
                self._ask(leg, "unlink", position=link.position, reference=link.reference)
