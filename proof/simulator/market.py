"""The simulated market: who is in it, what is listed, and how a request reaches both product and auditor."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import asdict
from datetime import date, datetime
from decimal import Decimal
from random import Random
from typing import TypeVar

from benchmarks.kit.books import isin_of
from proof.auditor import days
from proof.auditor.audit import Auditor
from proof.auditor.records import Account, Security
from proof.rest import Api, Row, Unexpected
from proof.simulator.doors import Doors

T = TypeVar("T")
TRADERS = {"1001": "AURA", "1002": "AURA", "2001": "BORA", "3001": "CIRR", "4001": "DUNE"}
BRANCH, BRANCH_AGENT, CCP = "5001", "2001", "9001"
MEMBERS = {"AURLU": "1001", "BORLU": "2001", "CIRLU": "3001"}
VENUES = {"XETR": "E", "XGRO": "G"}
GROWTH_MARKET = "XGRO"
BOND = {"quantity_type": "FAMT", "minimum": 1000, "multiple": 1000}
SHARES: list[Row] = [
    {"cfi": "ESVUFR", "liquid": True},
    {"cfi": "ESVUFR", "minimum": 10, "multiple": 5},
    {"cfi": "ESVUFR", "currency": "USD"},
    {"cfi": "CEOGEU", "penalties_apply": False},
]
BONDS: list[Row] = [{"cfi": "DBFTFB", **BOND}, {"cfi": "DBFUFB", **BOND, "minimum": 2000}]


class Market:
    def __init__(self, seed: int, now: datetime) -> None:
        self.random, self.doors = Random(seed), Doors(now)
        self.operator = self.doors.operator
        self.auditor = Auditor(self.operator, now)
        self.books = self.auditor.books
        self.serials = itertools.count(1)
        self.systems: dict[str, Api] = {}
        self.traded: list[Security] = []
        self.prices: dict[str, Decimal] = {}
        self.uploads: list[tuple[int, Callable[[Row], None]]] = []

    # Chance

    def chance(self, odds: float) -> bool:
        return self.random.random() < odds

    def pick(self, choices: Sequence[T]) -> T:
        return self.random.choice(choices)

    def figure(self, lowest: float, highest: float, places: int = 2) -> Decimal:
        return Decimal(self.random.randint(round(lowest * 10**places), round(highest * 10**places))).scaleb(-places)

    def reference(self, prefix: str) -> str:
        """Their order is not that of their entry."""
        return f"{prefix}{self.random.randint(10, 99)}-{next(self.serials)}"

    def lots(self, security: Security, most: int = 20) -> int:
        """A quantity that can be instructed. A lot is worth about a thousand."""
        lot = 1000 if security.nominal else 10
        return security.minimum + security.multiple * self.random.randint(0, most * lot // security.multiple)

    def value(self, security: Security, quantity: int) -> Decimal:
        price = self.prices[security.isin] * self.figure(0.98, 1.02, 4)
        return round(quantity * price / (100 if security.nominal else 1), 2)

    @property
    def today(self) -> date:
        return self.books.now.date()

    # Requests

    def system_of(self, account: str) -> Api:
        return self.systems[self.books.accounts[account].organisation]

    def upload(self, account: str, content: bytes, then: Callable[[Row], None]) -> None:
        """It is carried out before anything next settles, and `then` gets its result."""
        self.uploads.append((self.system_of(account).post("inbox/", content)["id"], then))

    def go_to(self, moment: datetime) -> None:
        """The present moment only has the outstanding work done."""
        self.doors.advance(moment)
        for pk, then in self.uploads:
            if (job := self.operator.get(f"jobs/{pk}/"))["state"] != "done":
                raise Unexpected(f"job {pk} is {job['state']}: {job['result']}")
            then(job["result"])
        self.uploads.clear()
        self.auditor.look(moment)

    def deposit(self, credits: Sequence[tuple[str, str, Decimal | int]]) -> list[Row]:
        terms = [dict(zip(("account", "asset", "quantity"), credit, strict=True)) for credit in credits]
        rows = self.operator.post("deposits/", terms) if terms else []
        for own, row in zip(terms, rows, strict=True):
            self.auditor.funds.deposited(own, row["id"])
        return rows

    def quote(self, resource: str, day: date, values: dict[str, Decimal]) -> None:
        names = {
            "prices": ("isin", "date", "price"),
            "exchange-rates": ("currency", "date", "rate"),
            "cash-penalty-rates": ("currency", "valid_from", "percent"),
        }[resource]
        self.operator.post(f"{resource}/", [dict(zip(names, (k, day, v), strict=True)) for k, v in values.items()])
        for key, value in values.items():
            self.books.quotes[resource, key][day] = value

    # Static data

    def list_security(self, kind: Row, *, held: bool = True) -> Security:
        serial = len(self.books.securities) + 1
        security = Security(isin_of(serial), **kind)
        self.operator.post("securities/", {**asdict(security), "name": f"Issue {serial}", "wkn": f"{serial:06}"})
        self.operator.post("clearing/instruments/", {"isin": security.isin})
        self.books.securities[security.isin], self.prices[security.isin] = security, self.figure(60, 140)
        if self.chance(0.8):  # else its first penalties lack a price
            self.quote("prices", days.add(self.today, -10), {security.isin: self.prices[security.isin]})
        if held:
            holders = [number for number in (*TRADERS, CCP) if self.chance(0.7)]
            self.deposit([(number, security.isin, self.lots(security, 40)) for number in holders])
            self.traded.append(security)
        return security

    def open(self) -> None:
        self._open_accounts()
        self._open_clearing()
        venues = [
            {"mic": m, "name": m, "letter": letter, "sme_growth": m == GROWTH_MARKET} for m, letter in VENUES.items()
        ]
        self.operator.post("venues/", venues)
        self.books.growth_markets.add(GROWTH_MARKET)
        long_ago = days.add(self.today, -10)
        self.quote("exchange-rates", long_ago, {"USD": self.figure(1, 1.3, 4)})
        self.quote("cash-penalty-rates", long_ago, {"EUR": self.figure(-0.5, 4.5), "USD": self.figure(1, 6)})
        for kind in (SHARES[0], *self.random.sample(SHARES, 2), self.pick(BONDS)):
            self.list_security(kind)
        self.deposit([(n, currency, self.figure(5e3, 6e4)) for n in (*TRADERS, CCP) for currency in ("EUR", "USD")])
        self.operator.post("cash-limits/", {"account": "3001", "currency": "EUR", "amount": 15_000})
        self.books.limits["3001", "EUR"] = Decimal(15_000)
        self.go_to(self.books.now)

    def _open_accounts(self) -> None:
        owners = TRADERS | {CCP: "KEEL"}
        codes = list(dict.fromkeys([*owners.values(), "ELMS"]))
        self.operator.post("organisations/", [{"code": c, "name": f"{c} Bank", "bic": f"{c}LULLXXX"} for c in codes])
        for row in self.operator.post("tokens/", [{"organisation": code} for code in codes]):
            self.systems[row["organisation"]] = Api(self.doors.transport, row["token"])
        sequences = ["reference", "date", "date_strict", "nominal"]
        accounts = [
            Account(number, code, self.pick(["PART", "PART", "NPAR"]), self.pick(sequences), self.chance(0.2))
            for number, code in owners.items()
        ]
        for batch in (accounts, [Account(BRANCH, "ELMS", settlement_agent=BRANCH_AGENT)]):
            self.operator.post("accounts/", [{k: v for k, v in asdict(row).items() if v} for row in batch])
            self.books.accounts |= {account.number: account for account in batch}
        stating = self.auditor.outbox.stating = {self.pick(list(TRADERS))}
        for number in owners:
            reports = [self.pick(["MT54x", "sese.025"])]
            if number in stating:
                reports += ["MT535", "MT537", "MT537-PENA", "MT548", "sese.024", "MT578", "MT564", "MT566", "MT940"]
            self.system_of(number).post("report-definitions/", [{"account": number, "report": r} for r in reports])

    def _open_clearing(self) -> None:
        members = [{"code": code, "account": number, "ccp_account": CCP} for code, number in MEMBERS.items()]
        self.operator.post("clearing/members/", members)
        for member in members:
            code, number, holds = member["code"], member["account"], self.chance(0.25)
            where = {"location": "CBF", "account": number}
            own = {"member": code, "number": number, "hold_deliveries": holds, **where}
            pk = self.operator.post("clearing/settlement-accounts/", own)["id"]
            power = {"reference": f"POA-{code}", "settlement_account": pk, "valid_from": self.today}
            self.operator.post("clearing/powers-of-attorney/", power)
            rule = {"clearing_member": code, "trading_member": code, "currency": "EUR", **where}
            self.operator.post("clearing/account-rules/", rule)
            self.auditor.clearing.admit(member, hold_deliveries=holds)
