"""The load: participants' systems that go on asking, and note what was acknowledged."""

import itertools
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from random import Random
from threading import Event
from typing import Any

import requests

from benchmarks.kit.books import TRADED, number_of
from proof.rest import Api, Row, Unexpected
from proof.running import Running, wait_until
from proof.simulator import messages

ISIN, CURRENCY = "LU0156801721", "USD"
"""Nothing else in the book uses either, and every account has plenty of both."""
SYSTEMS, ROWS_IN_A_FILE, PAUSE = 4, 10, 0.6
ACCOUNTS = [number_of(n) for n in range(SYSTEMS)]


@dataclass
class Request:
    kind: str
    name: str
    """By which its effect is found afterwards."""
    tries: int = 0
    answer: Any = None
    refusal: str = ""


class System:
    """One bank's. It repeats a request under its Idempotency-Key until there is an answer."""

    def __init__(self, index: int, seed: int, systems: list[Api], operator: Api, log: list[Request]) -> None:
        self.account, self.api, self.operator, self.log = ACCOUNTS[index], systems[index], operator, log
        self.other, self.others_api = ACCOUNTS[index - 1], systems[index - 1]
        self.random = Random(f"{seed} {index}")
        self.names = (f"DRILL{index}-{serial}" for serial in itertools.count(1))

    def _try(self, api: Api, request: Request, path: str, body: Any, key: str) -> bool:
        request.tries += 1
        try:
            reply = api.send("POST", path, body, key=key)
        except (requests.RequestException, Unexpected):
            return False
        request.refusal, request.answer = reply.refusal, None if reply.refusal else reply.body
        return request.refusal != "busy"

    def ask(self, api: Api, kind: str, name: str, path: str, body: Any) -> Any:
        self.log.append(request := Request(kind, name))
        wait_until(f"an answer to {kind} {name}", lambda: self._try(api, request, path, body, f"{kind} {name}"), 1)
        return request.answer

    def _terms(self, name: str, *, delivers: bool) -> Row:
        own, other = (self.account, self.other)[:: 1 if delivers else -1]
        parties = {"account": own, "counterparty": other, "direction": "deliver" if delivers else "receive"}
        figures = {"isin": ISIN, "quantity": 10, "amount": "123.45", "currency": CURRENCY, "common_reference": name}
        dates = {"trade_date": TRADED, "settlement_date": TRADED}
        return {"reference": f"{name}{'D' if delivers else 'R'}", **parties, **figures, **dates}

    def _enter(self, name: str, *, delivers: bool) -> Any:
        terms = self._terms(name, delivers=delivers)
        return self.ask(self.api if delivers else self.others_api, "entry", terms["reference"], "instructions/", terms)

    def _change(self, action: str, leg: Row) -> None:
        self.ask(self.api, action, leg["reference"], f"instructions/{leg['id']}/{action}/", {})

    def trade(self, name: str) -> None:
        self._enter(name, delivers=True)
        self._enter(name, delivers=False)

    def held_trade(self, name: str) -> None:
        """It can settle only if the release is acknowledged."""
        self._change("hold", leg := self._enter(name, delivers=True))
        self._enter(name, delivers=False)
        if self.random.random() < 0.6:
            self._change("release", leg)

    def cancelled_trade(self, name: str) -> None:
        self._change("cancel", self._enter(name, delivers=True))
        self._enter(name, delivers=False)

    def files(self, name: str) -> None:
        for api, delivers in ((self.api, True), (self.others_api, False)):
            rows = [self._terms(f"{name}.{row}", delivers=delivers) for row in range(ROWS_IN_A_FILE)]
            label = f"{name}{'D' if delivers else 'R'}"
            self.ask(api, "file", label, f"inbox/?name={label}", messages.table(rows))

    def _deposit(self, name: str) -> Row:
        return {"account": self.account, "asset": CURRENCY, "quantity": "1.00", "narrative": name}

    def deposit(self, name: str) -> None:
        self.ask(self.operator, "deposit", name, "deposits/", self._deposit(name))

    def careless_deposit(self, name: str) -> None:
        """Sent once and without a key. With no answer it may be there or not, but never twice."""
        self.log.append(request := Request("deposit", name))
        self._try(self.operator, request, "deposits/", self._deposit(name), "")

    def transfer(self, name: str) -> None:
        clock: Row = {}

        def read_clock() -> bool:
            try:
                clock.update(self.api.get("clock/"))
            except (requests.RequestException, Unexpected):
                return False
            return True

        wait_until("the clock", read_clock, 1)
        terms = {"kind": "transfer", "account": self.account, "to_account": self.other, "reference": name}
        terms |= {"currency": CURRENCY, "amount": "2.00", "value_date": clock["business_date"]}
        self.ask(self.api, "transfer", name, "cash-instructions/", terms)

    def statement(self, name: str) -> None:
        self.ask(self.api, "statement", name, "statements/", {"account": self.account, "report": "MT535"})

    def work(self, stop: Event) -> None:
        odds = {self.trade: 4, self.held_trade: 3, self.cancelled_trade: 1, self.files: 1, self.deposit: 3}
        odds |= {self.careless_deposit: 2, self.transfer: 2, self.statement: 1}
        while not stop.is_set():
            self.random.choices(list(odds), list(odds.values()))[0](next(self.names))
            time.sleep(self.random.expovariate(1 / PAUSE))


def _open(installation: Running) -> list[Api]:
    operator = installation.operator
    share = {"isin": ISIN, "name": "Drill", "cfi": "ESVUFR", "currency": CURRENCY, "quantity_type": "UNIT"}
    operator.post("securities/", share)
    operator.post(
        "deposits/", [{"account": n, "asset": a, "quantity": 10**9} for n in ACCOUNTS for a in (ISIN, CURRENCY)]
    )
    tokens = operator.post("tokens/", [{"organisation": f"BANK{index}"} for index in range(SYSTEMS)])
    systems = [Api(installation.transport, row["token"]) for row in tokens]
    for api, account in zip(systems, ACCOUNTS, strict=True):
        api.post("report-definitions/", [{"account": account, "report": report} for report in ("MT54x", "MT535")])
    return systems


@contextmanager
def traffic(installation: Running, seed: int) -> Iterator[list[Request]]:
    """When the block ends, each system first gets an answer to what it has begun."""
    systems, log, stop = _open(installation), list[Request](), Event()
    with ThreadPoolExecutor(SYSTEMS) as pool:
        working = [pool.submit(System(n, seed, systems, installation.operator, log).work, stop) for n in range(SYSTEMS)]
        try:
            yield log
        finally:
            stop.set()
    for system in working:
        system.result()
