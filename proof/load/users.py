"""What the users do."""

import itertools
import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from random import Random
from threading import Event
from typing import Any

from benchmarks.kit.books import BANKS, DUE, TRADED, isin_of, number_of
from proof.load.browser import Browser, Failed

LATER = DUE.replace(day=DUE.day + 2)
VIEWS = ("action", "unmatched", "held", "failing", "pending", "settled")
OTHER_PAGES = (
    *("/holdings/", "/cash/", "/movements/", "/allegements/", "/queues/", "/business-day/", "/cash-projection/"),
    *("/penalties/", "/events/", "/outbox/", "/audit-trail/"),
)
# Refusals are answers where the cycle or a colleague got there first.
OUTCOMES = ("done", "refused", "locked in", "already settled", "already on hold", "not on hold")


class User:
    def __init__(self, browser: Browser, name: str, bank: int | None, answers: Counter[str]) -> None:
        """With no bank it is an operator, who looks at everyone's business but does not instruct."""
        self.browser, self.name, self.bank, self.answers = browser, name, bank, answers
        self.random, self.serials = Random(name), itertools.count(1)
        self.seen: list[str] = []
        """The ids of the instructions in the list that it last opened."""
        self.entered: list[str] = []

    def sign_in(self, password: str) -> None:
        self.browser.task = "Sign in"
        self.browser.open("/accounts/login/")
        page = self.browser.open("/accounts/login/", {"username": self.name, "password": password})
        if page.xpath("//input[@type='password']"):
            raise self.browser.fail(f"{self.name} could not sign in")

    def _list(self, query: str) -> None:
        links = self.browser.open(f"/instructions/?{query}").xpath("//a/@href")
        self.seen = [found[1] for link in links if (found := re.fullmatch(r"/instructions/(\d+)/", link))] or self.seen

    def list_instructions(self) -> None:
        self._list(f"view={self.random.choice(VIEWS)}")

    def filter_instructions(self) -> None:
        self._list(
            f"view=all&isin={isin_of(self.random.randrange(6))}&sort={self.random.choice(['-amount', 'quantity'])}"
        )

    def open_an_instruction(self) -> None:
        if self.seen:
            self.browser.open(f"/instructions/{self.random.choice(self.seen)}/")

    def search(self) -> None:
        self.browser.open(f"/search/?q=D{self.random.randrange(1, 1000):08}")

    def export(self) -> None:
        self.browser.request("/instructions/?view=held&format=csv")

    def enter(self) -> None:
        assert self.bank is not None
        browser, isin = self.browser, isin_of(self.random.randrange(6))
        browser.open("/instructions/new/")
        browser.fragment(f"/look-up/securities/?isin={isin[:10]}")
        # Each bank sells to the next and buys from the one before, so that some of these match.
        direction, step = self.random.choice([("deliver", 1), ("receive", -1)])
        parties = {"account": number_of(self.bank), "counterparty": number_of((self.bank + step) % BANKS)}
        terms = {"direction": direction, "isin": isin, "quantity": "10", "amount": "500.00", "currency": "EUR"}
        dates = {"trade_date": TRADED, "settlement_date": self.random.choice([DUE, LATER, LATER])}
        page = browser.open(
            "/instructions/new/", parties | terms | dates | {"reference": f"{self.name}-{next(self.serials)}"}
        )
        if not (found := re.search(r"/instructions/(\d+)/$", page.base_url)):
            problems = page.xpath("//*[contains(@class, 'errorlist')]//text()")
            raise browser.fail(f"an instruction was not entered: {problems}")
        self.entered.append(found[1])
        self.answers["instructions entered"] += 1

    def maintain(self, action: str) -> None:
        """On its own new instructions, or on a few rows of a list."""
        rows = self.entered if self.entered and self.random.random() < 0.4 else self.seen
        if not rows:
            return
        ids = ",".join(self.random.sample(rows, min(len(rows), self.random.choice([1, 1, 5]))))
        dialog = self.browser.fragment(f"/actions/{action}/?ids={ids}")
        if dialog.xpath("//button[@name='confirm']"):
            hidden = {field.name: field.value for field in dialog.xpath("//input[@type='hidden']")}
            dialog = self.browser.fragment(f"/actions/{action}/", hidden | {"confirm": "1", "reason": "Load run"})
            self._note(action, dialog)

    def _note(self, action: str, result: Any) -> None:
        if result.xpath("//*[@id='action-form']"):
            self.answers["changes previewed anew, since their rows had changed"] += 1
            return
        if not (tally := result.xpath("//*[@class='tally']")):
            raise self.browser.fail(f"{action}: {' '.join(result.text_content().split())[:300]}")
        for number, outcome in re.findall(r"^(\d+) ([a-z ]+)$", "\n".join(tally[0].itertext()), re.MULTILINE):
            if outcome not in OUTCOMES:
                raise self.browser.fail(f"{action} was refused: {outcome}")
            if outcome != "refused":  # the sum of those that follow it
                self.answers[f"holds and releases: {outcome}"] += int(number)

    def work(self, stop: Event, pause: float) -> None:
        tasks: dict[str, tuple[Callable[[], object], int]] = {
            "Overview": (partial(self.browser.open, "/overview/"), 3),
            "Instruction list": (self.list_instructions, 6),
            "Filtered and sorted list": (self.filter_instructions, 2),
            "An instruction": (self.open_an_instruction, 5),
            "Search": (self.search, 2),
            "Other lists": (lambda: self.browser.open(self.random.choice(OTHER_PAGES)), 5),
            "Export": (self.export, 1),
        }
        if self.bank is not None:
            tasks |= {"Enter": (self.enter, 3), "Hold": (partial(self.maintain, "hold"), 3)}
            tasks |= {"Release": (partial(self.maintain, "release"), 2)}
        self.browser.task = "Instruction list"
        with suppress(Failed):
            self._list("view=pending")
        while not stop.wait(self.random.uniform(0, 2 * pause)):
            (self.browser.task,) = self.random.choices(list(tasks), [weight for _, weight in tasks.values()])
            with suppress(Failed):
                tasks[self.browser.task][0]()
