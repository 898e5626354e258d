"""The decisions against an auditor that shares no code with them, and that tries every subset of a small book."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal
from itertools import chain, combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from settlement.cycles.rules import deciding
from settlement.cycles.rules.book import Effort, Tie, Transfer
from settlement.cycles.rules.order import queue_order
from tests.cycles.rules.books import EUR, OLDER, TODAY, X, Y, book

ACCOUNTS = [1, 2, 3]
many = settings(max_examples=200, deadline=None, derandomize=True, database=None)


@st.composite
def books(draw, *, links_reserve=True, parts=False, overdrawn=True):
    """Without `links_reserve`, what is linked has the last rank, where it holds nobody back."""
    random = draw(st.randoms(use_true_random=True))
    size = random.randint(2, 8)
    ties = []
    for _ in range(random.choice([0, 0, 1, 2, 3])):
        first, second = random.sample(range(size), 2)
        with_or_after = [[Tie(first, second), Tie(second, first)], [Tie(first, second)]]
        ties += random.choice([*with_or_after, *with_or_after, [Tie(first, None)]])
    linked = {pk for tie in ties for pk in tie[:2]}
    transfers = []
    for pk in range(size):
        amount, ranked = random.choice([0, 0, 10, 20, 30]), links_reserve or pk not in linked
        quantity = random.choice([0, 2, 3, 4, 5, 5] if amount else [2, 3, 4, 5, 5])
        figures = (random.choice([X, X, X, Y]), Decimal(quantity), EUR if amount else "", Decimal(amount))
        transfer = Transfer(pk, *random.sample(ACCOUNTS, 2), *figures, TODAY, str(random.randint(1, 99)))
        if ranked:
            transfer.due, transfer.priority = random.choice([TODAY, TODAY, OLDER]), random.choice([0, 0, 0, 1, 2])
            transfer.receipt_priority = random.choice([0, 0, 0, 0, 1])
        transfer.in_parts = parts and pk not in linked and random.random() < 0.5
        transfer.reserves = pk in linked or random.random() < 0.9
        transfers.append(transfer)
    balances = {(account, isin): random.choice([0, 0, 3, 5, 8]) for account in ACCOUNTS for isin in (X, Y)}
    balances |= {(account, EUR): random.choice([-10 * overdrawn, 0, 10, 30, 60]) for account in ACCOUNTS}
    sequences = {account: random.choice(["reference", "nominal", "date", "date_strict"]) for account in ACCOUNTS}
    return book(transfers, balances, ties=ties, sequences=sequences)


def subsets(items):
    return map(frozenset, chain.from_iterable(combinations(items, size) for size in range(len(items) + 1)))


def changes(settlements):
    net = Counter()
    for t, quantity, amount in settlements:
        net.update({(t.seller, t.isin): -quantity, (t.buyer, t.isin): quantity})
        net.update({(t.buyer, EUR): -amount, (t.seller, EUR): amount})
    return net


def whole(transfers):
    return [(t, t.quantity, t.amount) for t in transfers]


class Auditor:
    def __init__(self, book):
        self.book = book
        self.linked = {pk for tie in book.ties for pk in tie[:2]}
        needs = {(t.id, t.id) for t in book.transfers} | {tie[:2] for tie in book.ties}
        for _ in book.transfers:
            needs |= {(a, d) for a, b in needs for c, d in needs if b == c}
        self.bundle = {
            t: frozenset(u for u in book.transfers if {(t.id, u.id), (u.id, t.id)} <= needs) for t in book.transfers
        }

    def rank(self, t):
        return -t.priority, t.due if self.book.sequences[t.seller] == "date_strict" else TODAY

    def place(self, t):
        """A bundle takes all that it needs from a queue at the rank of its first member there."""
        return min(self.rank(member) for member in self.bundle[t] if member.source == t.source)

    def follows_another(self, t):
        own = {member.id for member in self.bundle[t]}
        return any(tie.transaction in own and tie.needs not in own for tie in self.book.ties)

    def keeps_floors(self, settlements):
        return all(change >= 0 or self.book.spendable[at] + change >= 0 for at, change in changes(settlements).items())

    def keeps_links(self, chosen):
        settled = {t.id for t in chosen}
        return all(tie.needs in settled for tie in self.book.ties if tie.transaction in settled)

    def keeps_reservations(self, chosen, *, linked_too=False):
        net = changes(whole(chosen))
        for t in chosen:
            ahead = [u for u in self.book.transfers if u.source == t.source and self.place(u) < self.place(t)]
            reserving = [u for u in ahead if u not in chosen and u.reserves and (linked_too or u.id not in self.linked)]
            takes = changes(whole(self.bundle[t]))[t.source] < 0
            if takes and sum(u.quantity for u in reserving) > self.book.spendable[t.source] + net[t.source]:
                return False
        return True

    def allows(self, chosen, **options):
        return (
            self.keeps_links(chosen) and self.keeps_floors(whole(chosen)) and self.keeps_reservations(chosen, **options)
        )

    def could_settle_alone(self, chosen):
        pending = (t for t in self.book.transfers if t not in chosen)
        return [t.id for t in pending if self.allows(chosen | self.bundle[t], linked_too=True)]

    def lost_their_place(self, chosen, **options):
        def behind(t):
            order = queue_order(self.book.sequences[t.seller], self.book.late_until)
            return [u for u in chosen if u.source == t.source and order(u) > order(t) and len(self.bundle[u]) == 1]

        return [
            t.id
            for t in self.book.transfers
            if t not in chosen
            and not self.follows_another(t)  # while it waits, later ones may pass
            and any(self.allows(chosen - later | self.bundle[t], **options) for later in subsets(behind(t)) if later)
        ]

    def score(self, chosen):
        """Value by priority and then by age, to be compared in that order."""
        values = Counter()
        for t in chosen:
            values[max(t.priority, t.receipt_priority), t.due] += t.quantity * 10 or t.amount
        return [values[priority, due] for priority in (2, 1, 0) for due in (OLDER, TODAY)]


def settled(decision):
    return frozenset(s.transfer for s in decision.settlements if s.completes)


@many
@given(books(links_reserve=False))
def test_a_cycle_finds_the_best_choice_unless_a_queue_stands_in_the_way(book):
    auditor = Auditor(book)
    valid = [chosen for chosen in subsets(book.transfers) if auditor.allows(chosen)]
    best = max(map(auditor.score, valid))
    decision = deciding.in_a_cycle(book)
    assert decision.remarks == []
    assert settled(decision) in valid
    if not any(auditor.lost_their_place(chosen) for chosen in valid if auditor.score(chosen) == best):
        assert auditor.score(settled(decision)) == best
    assert round(decision.bound, 4) >= max(sum(auditor.score(chosen)) for chosen in valid)


@many
@given(books(), st.sampled_from([Effort(), Effort(choices=0)]))
def test_a_cycle_keeps_every_rule_with_the_solver_or_without(book, effort):
    decision = deciding.in_a_cycle(book, effort)
    assert deciding.NETTING_FAILED not in decision.remarks
    auditor, chosen = Auditor(book), settled(decision)
    assert auditor.allows(chosen)
    assert auditor.could_settle_alone(chosen) == []
    assert auditor.lost_their_place(chosen, linked_too=True) == []


@many
@given(books(parts=True))
def test_parts_keep_the_floors_and_every_fail_has_a_reason(book):
    auditor, decision = Auditor(book), deciding.in_a_cycle(book)
    assert auditor.keeps_floors(decision.settlements)
    assert auditor.keeps_links(settled(decision))
    assert all(
        s.transfer.in_parts and 0 < s.quantity < s.transfer.quantity for s in decision.settlements if not s.completes
    )
    assert set(decision.findings) == {t.id for t in book.transfers if t not in settled(decision)}
    assert ("PRCY", "PRCY") not in decision.findings.values()
    again = deciding.in_a_cycle(replace(book, transfers=book.transfers[::-1], ties=book.ties[::-1]))
    assert (set(again.settlements), again.findings) == (set(decision.settlements), decision.findings)


@many
@given(books(overdrawn=False))
def test_real_time_settlement_needs_no_netting_and_leaves_nothing_that_could_settle(book):
    auditor, decision = Auditor(book), deciding.in_real_time(book)
    in_order = [s.transfer for s in decision.settlements]
    for count in range(len(in_order)):
        so_far = frozenset().union(*(auditor.bundle[t] for t in in_order[: count + 1]))
        assert auditor.keeps_floors(whole(so_far))
        assert auditor.keeps_links(so_far)
    assert auditor.keeps_reservations(settled(decision))
    assert auditor.could_settle_alone(settled(decision)) == []
    assert ("PRCY", "PRCY") not in decision.findings.values()
