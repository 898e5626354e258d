"""What the demo's chapters share: who and what there is, the agenda, and ways to do business."""

import heapq
import itertools
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from decimal import Decimal
from functools import partial
from random import Random
from typing import Any, NamedTuple

from django.utils import timezone

from formats.figures import round_amount
from portal.actors import Actor, Channel, Role
from portal.calendar import Calendar
from portal.models import Organisation, User
from settlement.accounts.models import Account, Security
from settlement.accounts.services import deposits
from settlement.instructions.rules.terms import Terms
from settlement.instructions.services import entry, maintenance
from simulation.services.clock import run_until

SEED = 15022
BUSINESS_DAYS = 15


def moment(day: date, at: str) -> datetime:
    return timezone.make_aware(datetime.combine(day, time.fromisoformat(at)))


@dataclass
class Bank:
    organisation: Organisation
    system: Actor
    """Its API token, which four-eyes does not concern."""
    reference_pattern: str
    users: dict[str, User] = field(default_factory=dict)
    """By the end of the user name, such as `clerk`."""
    serial: Iterator[int] = field(default_factory=lambda: itertools.count(1041))

    def reference(self, day: date, direction: str) -> str:
        return self.reference_pattern.format(day=day, n=next(self.serial), side="S" if direction == "deliver" else "B")

    def staff(self, job: str = "clerk") -> Actor:
        return self.users[job].acting(Channel.SCREEN)


class Trade(NamedTuple):
    delivery: Terms
    receipt: Terms


class Market:
    operator: User

    def __init__(self, calendar: Calendar, last_day: date, password_hash: str) -> None:
        self.calendar, self.password_hash = calendar, password_hash
        self.days = calendar.between(calendar.add(last_day, 1 - BUSINESS_DAYS), last_day)
        self.earlier_users: dict[str, User] = {}
        """When the demo is started over, the users that it had, by name."""
        self.banks: dict[str, Bank] = {}
        """By organisation code."""
        self.accounts: dict[str, Account] = {}
        self.securities: dict[str, Security] = {}
        self.prices: dict[tuple[str, date], Decimal] = {}
        self.rates: dict[tuple[str, date], Decimal] = {}
        """Prices and rates are known here for every day, and published each evening."""
        self.holders: dict[str, list[str]] = {}
        """ISIN: the accounts that hold plenty of it and trade it. Others hold none unless a chapter gives it."""
        self.ids: dict[tuple[str, str], int] = {}
        """(Account, reference): the instruction's id, once it is entered."""
        self.batches: dict[tuple[str, date], list[Terms]] = defaultdict(list)
        self._randoms: dict[str, Random] = {}
        self._taken: set[tuple[str, str]] = set()
        self._agenda: list[tuple[datetime, int, Callable[[], object]]] = []
        self._order = itertools.count()

    def random(self, topic: str) -> Random:
        """One sequence for each topic, so that a new chapter does not change what the others do."""
        if topic not in self._randoms:
            self._randoms[topic] = Random(f"{SEED} {topic}")
        return self._randoms[topic]

    def credentials(self, username: str) -> dict[str, Any]:
        """For a demo user. One who was there before keeps id and password, and so stays signed in."""
        earlier = self.earlier_users.get(username)
        kept = {"id": earlier.pk, "password": earlier.password} if earlier else {"password": self.password_hash}
        return {"username": username, "is_demo": True, **kept}

    def appoint_operator(self, username: str) -> User:
        """An operator outlives a reset of the simulation, and may have been deactivated since the last load."""
        fields = {"role": Role.OPERATOR, "is_active": True, **self.credentials(username)}
        return User.objects.update_or_create(username=username, defaults=fields)[0]

    def day(self, offset: int = 0) -> date:
        """So many business days after the last day, or before it if negative."""
        return self.calendar.add(self.days[-1], offset)

    def on(self, day: date, at: str, work: Callable[..., object], /, *arguments: Any, **options: Any) -> None:
        """Puts work on the agenda. What lies after the demo's end is never done."""
        task: Callable[[], object] = partial(work, *arguments, **options)
        heapq.heappush(self._agenda, (moment(day, at), next(self._order), task))

    def play_until(self, end: datetime) -> None:
        now = None
        while self._agenda and self._agenda[0][0] <= end:
            due, _, work = heapq.heappop(self._agenda)
            if due != now:
                run_until(now := due)
            work()
        run_until(end)

    def bank_of(self, account: str) -> Bank:
        organisation = self.accounts[account].organisation
        assert organisation is not None
        return self.banks[organisation.code]

    def lots(self, isin: str, euros: float, day: date | None = None) -> Decimal:
        """A round quantity that is worth about so much."""
        security, day = self.securities[isin], day or self.days[0]
        each = security.value_of(Decimal(1), self.prices[isin, day]) / self.rates[security.currency, day]
        quantity = Decimal(f"{Decimal(euros) / each:.1e}")
        return max(quantity // security.multiple * security.multiple, security.minimum) + 0

    def unheld(self, account: str) -> str:
        """A traded share that the account does not hold, and that no other chapter has been given for it."""
        for isin in self.random("unheld").sample(list(self.holders), len(self.holders)):
            free = account not in self.holders[isin] and (account, isin) not in self._taken
            if free and self.securities[isin].quantity_type == Security.QuantityType.UNIT:
                self._taken.add((account, isin))
                return isin
        raise LookupError(f"Account {account} has no unheld share left.")

    def other_holder(self, isin: str, account: str) -> str:
        """An account of another bank that trades this security."""
        others = [number for number in self.holders[isin] if self.bank_of(number) is not self.bank_of(account)]
        return self.random("holders").choice(others)

    def trade(
        self, seller: str, buyer: str, isin: str, quantity: Decimal | int, traded: date, due: date, **both: Any
    ) -> Trade:
        """Both legs' terms, near that day's price and not yet sent. `currency=""` makes it free of payment."""
        security, quantity = self.securities[isin], Decimal(f"{Decimal(quantity):f}")
        if currency := both.setdefault("currency", "USD" if security.currency == "USD" else "EUR"):
            price = self.prices[isin, traded] * Decimal(self.random("spread").randint(9960, 10040)) / 10000
            rate = self.rates[currency, traded] / self.rates[security.currency, traded]
            both["amount"] = round_amount(security.value_of(quantity, round(price * rate, 3)), currency)
        delivery = Terms(seller, "", "deliver", buyer, isin, quantity, traded, due, **both)
        trade = Trade(delivery, replace(delivery, account=buyer, direction="receive", counterparty=seller))
        for leg in trade:
            leg.reference = self.bank_of(leg.account).reference(traded, leg.direction)
        return trade

    def send(self, *legs: Terms, day: date | None = None) -> None:
        """Each goes with its bank's batch on that day; by default, on its trade date."""
        for leg in legs:
            self.batches[self.bank_of(leg.account).organisation.code, day or leg.trade_date].append(leg)

    def enter(self, actor: Actor, *legs: Terms) -> None:
        """At once, for legs of one bank."""
        for leg, instruction in zip(legs, entry.enter(actor=actor, terms=legs), strict=True):
            self.ids[leg.account, leg.reference] = instruction.pk

    def id_of(self, leg: Terms) -> int:
        return self.ids[leg.account, leg.reference]

    def maintain(self, leg: Terms, change: maintenance.Change, reason: str) -> None:
        """The bank's clerk does it on screen; under four-eyes, the bank's system does."""
        bank = self.bank_of(leg.account)
        actor = bank.system if bank.organisation.four_eyes_maintenance else bank.staff()
        (outcome,) = maintenance.maintain(actor=actor, ids=[self.id_of(leg)], change=change, reason=reason)
        outcome.raise_if_refused()

    def deposit(self, account: str, asset: str, quantity: Decimal | int, narrative: str) -> int:
        credit = deposits.Credit(self.accounts[account], asset, Decimal(quantity), narrative)
        return deposits.deposit(actor=self.operator.acting(), credits=[credit])[0].pk
