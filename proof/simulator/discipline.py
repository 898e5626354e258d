"""Reference data, restrictions and appeals."""

from proof.auditor import days
from proof.auditor.books import Restriction
from proof.auditor.penalties import Penalty
from proof.rest import Row
from proof.simulator.market import TRADERS, Market


class Discipline:
    def __init__(self, market: Market) -> None:
        self.market, self.books, self.penalties = market, market.books, market.auditor.penalties
        self.appeals: dict[Penalty, tuple[int, Row]] = {}
        self.restriction: tuple[int, Restriction] | None = None

    def publish_prices(self) -> None:
        """Today's, or a correction of a recent day's."""
        market = self.market
        day = days.add(market.today, -market.pick([0, 0, 1, 3]))
        prices = {row.isin: round(market.prices[row.isin] * market.figure(0.95, 1.05, 4), 4) for row in market.traded}
        market.quote("prices", day, dict(market.random.sample(list(prices.items()), len(prices) - 1)))
        if market.chance(0.4):
            market.quote("exchange-rates", day, {"USD": market.figure(1, 1.3, 4)})
        if market.chance(0.2):
            market.quote("cash-penalty-rates", day, {"EUR": market.figure(-0.5, 4.5)})

    def restrict_or_lift(self) -> None:
        market = self.market
        if self.restriction:
            (pk, restriction), self.restriction = self.restriction, None
            market.operator.post(f"restrictions/{pk}/lift/", {"reason": "Simulated"})
            restriction.lifted = self.books.now
        elif market.chance(0.3):
            field, name = market.pick(
                [("account", market.pick(list(TRADERS))), ("isin", market.pick(market.traded).isin)]
            )
            pk = market.operator.post("restrictions/", {field: name, "reason": "Simulated"})["id"]
            self.books.restrictions.append(restriction := Restriction(name, self.books.now))
            self.restriction = pk, restriction
            self.books.seen["restrictions"] += 1

    def appeal(self) -> None:
        market = self.market
        known = [penalty for penalty in self.penalties.all if penalty.id and penalty not in self.appeals]
        if not known:
            return
        removed = [penalty for penalty in known if not penalty.active]
        penalty = market.pick(removed if removed and market.chance(0.3) else known)
        pleas: list[Row] = [
            {"kind": "removal", "ground": "technical"},
            {"kind": "amendment", "amendment": {"amount": market.figure(0, 5)}},
        ]
        plea = market.pick(pleas) if penalty.active else {"kind": "reinclusion"}
        party = market.pick([penalty.payer.account.number, penalty.payee])
        reply = market.system_of(party).send("POST", "appeals/", {"penalty": penalty.id, "reason": "Simulated", **plea})
        if self.penalties.appealed(penalty, reply.refusal):
            self.appeals[penalty] = reply.body["id"], plea

    def decide_an_appeal(self) -> None:
        if self.appeals:
            penalty, accept = self.market.pick(list(self.appeals)), self.market.chance(0.75)
            pk, plea = self.appeals.pop(penalty)
            path = f"appeals/{pk}/{'accept' if accept else 'reject'}/"
            self.penalties.decided(
                penalty, plea, accept, self.market.operator.send("POST", path, {"reason": "Simulated"}).refusal
            )
