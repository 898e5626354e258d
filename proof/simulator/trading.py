"""New trades: between participants by every door, on exchanges, through the CCP and with other depositories."""

from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal
from functools import partial

from proof.auditor import days, entry, venues
from proof.auditor.records import Security
from proof.rest import Row
from proof.simulator import messages
from proof.simulator.market import BRANCH, BRANCH_AGENT, GROWTH_MARKET, MEMBERS, TRADERS, VENUES, Market

FRANCE = "SICVFRPPXXX"
# The stand-in agent's counterparties: on time, a day late, half at first, and never instructing.
ABROAD = ["KESTFRP0", "KESTFRP0", "LATEFRP0", "HALFFRP0", "MUTEFRP0"]


def refusal_in(result: Row, line: int | None = None) -> str:
    """Why an upload's only message, or its row at that line, was rejected."""
    return next((f"{p['code']}: {p['detail']}" for p in result["problems"] if line in (None, p["line"])), "")


class Trading:
    def __init__(self, market: Market) -> None:
        self.market, self.books = market, market.books
        self.delayed: list[Row] = []
        """Legs that their owners have yet to send."""
        self.sent: dict[str, Row] = {}

    # Doors

    def send(self, terms: Row) -> None:
        market, kind = self.market, self.books.securities[terms["isin"]].quantity_type
        self.sent[terms["reference"]] = terms
        door = market.pick(["REST"] * 5 + ["MT54x"] * 2 + ["sese.023", "screen"])
        if "place_of_settlement" in terms or (door == "sese.023" and terms.keys() - messages.IN_SESE_023):
            door = "REST"
        self.books.seen[f"entries by {door}"] += 1
        if door == "REST":
            post = partial(market.system_of(terms["account"]).send, "POST", "instructions/", terms)
            key = market.reference("K")
            if market.chance(0.1):  # the first answer is lost on its way
                post(key=key)
            entry.enter(self.books, terms, post(key=key).refusal)
        elif door == "screen":
            accepted = market.doors.submit_form(TRADERS[terms["account"]], "/instructions/new/", _as_form(terms))
            entry.enter(self.books, terms, "" if accepted else "the form came back")
        else:
            content = (messages.mt54x if door == "MT54x" else messages.sese023)(terms, kind)
            market.upload(terms["account"], content, lambda result: entry.enter(self.books, terms, refusal_in(result)))

    def send_table(self, instructions: list[Row]) -> None:
        def take(result: Row) -> None:
            for line, terms in enumerate(instructions, 2):
                entry.enter(self.books, terms, refusal_in(result, line))

        self.sent |= {terms["reference"]: terms for terms in instructions}
        self.books.seen["entries by table"] += len(instructions)
        self.market.upload(instructions[0]["account"], messages.table(instructions), take)

    # Terms

    def _last_trading_day(self, security: Security) -> date:
        events = self.market.auditor.custody.events.values()
        ends = [event.record_date for event in events if event.security is security and event.transforms]
        return min([self.market.today, *ends])

    def _terms(self, security: Security | None = None) -> Row:
        market = self.market
        security = security or market.pick(market.traded)
        quantity = market.lots(security, 200 if market.chance(0.04) else 20)
        due = days.add(market.today, market.pick([-3, -1, 0, 0, 0, 0, 1, 1, 1, 2]))
        traded = min(days.add(due, -market.pick([0, 1, 2, 2])), self._last_trading_day(security))
        terms: Row = {"isin": security.isin, "quantity": quantity, "trade_date": traded, "settlement_date": due}
        if market.chance(0.85):
            currency = security.currency if market.chance(0.9) else "EUR"
            terms |= {"amount": market.value(security, quantity), "currency": currency}
            if market.chance(0.05):
                terms["quantity"] = 0
        if market.chance(0.15):
            terms["place_of_trade"] = GROWTH_MARKET
        return terms

    def _leg(self, account: str, direction: str, counterparty: str, terms: Row) -> Row:
        market = self.market
        leg = {"account": account, "direction": direction, "counterparty": counterparty, **terms}
        options: list[tuple[str, object, float]] = [
            ("hold", True, 0.2 if direction == "deliver" else 0.07),
            ("priority", "high", 0.12),
            ("partial", market.pick(["PART", "PART", "PART", "NPAR"]), 0.4),
            ("period", "mandatory", 0.1 * ("amount" in terms)),
            ("opt_out", True, 0.04),
            ("cum_ex", market.pick(["cum", "ex"]), 0.07),
        ]
        return (
            leg
            | {name: value for name, value, odds in options if market.chance(odds)}
            | {"reference": market.reference("T")}
        )

    def _pair(self, seller: str, buyer: str, terms: Row) -> list[Row]:
        return [self._leg(seller, "deliver", buyer, terms), self._leg(buyer, "receive", seller, terms)]

    def _parties(self, count: int = 2) -> list[str]:
        return self.market.random.sample(list(TRADERS), count)

    # Business

    def trade(self) -> None:
        market = self.market
        first, second = market.random.sample(self._pair(*self._parties(), self._terms()), 2)
        if "amount" in second and market.chance(0.25):
            second["amount"] += Decimal(market.pick(["0.01", "-1.50", "2", "-2", "2.01", "25", "-25.01"]))
        self.send(first)
        if market.chance(0.2):
            self.delayed.append(second)
        elif market.chance(0.97):
            self.send(second)

    def send_what_was_delayed(self) -> None:
        if self.delayed:
            self.send(self.delayed.pop(self.market.random.randrange(len(self.delayed))))

    def mistaken_trade(self) -> None:
        """One side gets a term wrong, and mostly sends the right one later."""
        market, terms = self.market, self._terms() | {"common_reference": self.market.reference("C")}
        first, second = self._pair(*self._parties(), terms)
        security = self.books.securities[terms["isin"]]
        mistakes: list[Row] = [
            {"quantity": terms["quantity"] + security.minimum},
            {"quantity": terms["quantity"] + 3},
            {"settlement_date": terms["settlement_date"] + timedelta(market.pick([1, 2, 3]))},
            {"trade_date": days.add(terms["trade_date"], -1)},
            {"common_reference": market.reference("C")},
        ]
        self.send(first)
        self.send(second | market.pick(mistakes) | {"reference": market.reference("W")})
        if market.chance(0.7):
            self.delayed.append(second)

    def repeat_an_instruction(self) -> None:
        if legs := [leg for leg in self.books.references.values() if leg.id]:
            self.send(self.sent[self.market.pick(legs).reference])

    def rival_deliveries(self) -> None:
        """Two fit one receipt, which must take the closer amount."""
        terms = self._terms()
        delivery, receipt = self._pair(*self._parties(), terms)
        rival = delivery | {"reference": self.market.reference("T")}
        if "amount" in terms:
            delivery["amount"] += self.market.pick([0, 1])
        for leg in (delivery, rival, receipt):
            self.send(leg)
        self.delayed.append(receipt | {"reference": self.market.reference("T")})

    def circle(self) -> None:
        """It may be more than anyone holds, and then settles only by netting."""
        parties, terms = self._parties(3), self._terms()
        files = defaultdict(list)
        for seller, buyer in zip(parties, [*parties[1:], parties[0]], strict=True):
            for leg in self._pair(seller, buyer, terms):
                files[TRADERS[leg["account"]]].append(leg)
        for instructions in files.values():
            self.send_table(instructions)

    def linked_trades(self) -> None:
        """A bank buys and sells on, and ties the two together. The link may come before its target."""
        market, terms = self.market, self._terms()
        seller, middle, buyer = self._parties(3)
        onward = terms if market.chance(0.6) else self._terms() | {"settlement_date": terms["settlement_date"]}
        (bought_from, purchase), (sale, sold_to) = self._pair(seller, middle, terms), self._pair(middle, buyer, onward)
        match position := market.pick(["WITH", "WITH", "AFTE", "BEFO", "POOL", "POOL"]):
            case "POOL":
                purchase["pool"] = sale["pool"] = {"reference": market.reference("P"), "count": 2}
            case _:
                sale["links"] = [{"position": position, "reference": purchase["reference"]}]
        *now, last = market.random.sample([bought_from, purchase, sale, sold_to], 4)
        for leg in now:
            self.send(leg)
        (self.delayed.append if market.chance(0.3) else self.send)(last)

    def _venue_terms(self, securities: list[Security]) -> Row:
        market = self.market
        security = market.pick([row for row in securities if self._last_trading_day(row) == market.today])
        quantity = market.lots(security, 10)
        figures = {"quantity": quantity, "amount": market.value(security, quantity), "currency": security.currency}
        dates = {"trade_date": market.today, "settlement_date": days.add(market.today, market.pick([1, 1, 2]))}
        return {"isin": security.isin, "mic": market.pick(list(VENUES)), **figures, **dates}

    def exchange_trade(self) -> None:
        market = self.market
        seller, buyer = (BRANCH if n == BRANCH_AGENT and market.chance(0.5) else n for n in self._parties())
        terms = self._venue_terms(market.traded) | {"seller": seller, "buyer": buyer}
        market.operator.post(
            "exchange-trades/", terms | {"trade_number": next(market.serials), "input_date": market.today}
        )
        venues.exchange_trade(self.books, terms)

    def cleared_trades(self) -> None:
        """Several in one security, so that there is something to net. Equal quantities leave cash alone."""
        market, sides = self.market, []
        terms = self._venue_terms([security for security in market.traded if security.currency == "EUR"])
        security = self.books.securities[terms["isin"]]
        for _ in range(market.random.randint(1, 3)):
            quantity = terms["quantity"] + security.multiple * market.pick([0, 0, 1, 5])
            trade = terms | {"reference": market.reference("X"), "account_type": "PP", "position_account": "P1"}
            trade |= {"quantity": quantity, "amount": market.value(security, quantity)}
            for side, member in zip(("sell", "buy"), market.random.sample(list(MEMBERS), 2), strict=True):
                sides.append(trade | {"side": side, "clearing_member": member, "trading_member": member})
        market.operator.post("clearing/trades/", sides)
        for terms in sides:
            market.auditor.clearing.capture(terms)

    def trade_abroad(self) -> None:
        """In the one security that never has an event, since those are the other depository's to process."""
        market = self.market
        terms = self._terms(market.traded[0])
        terms |= {
            "quantity": terms["quantity"] or 10,
            "place_of_settlement": FRANCE,
            "reference": market.reference("F"),
        }
        terms |= {"account": market.pick(list(TRADERS)), "counterparty": market.pick(ABROAD), "partial": "PART"}
        self.send(terms | {"direction": market.pick(["deliver", "receive"]), "hold": market.chance(0.2)})


def _as_form(terms: Row) -> Row:
    values = {name: value for name, value in terms.items() if name not in ("links", "pool")}
    for link in terms.get("links", ()):
        values |= {"link_position": link["position"], "link_reference": link["reference"]}
    return values | {f"pool_{name}": value for name, value in terms.get("pool", {}).items()}
