"""What the product promises, and how a broken promise is reported."""

from enum import StrEnum


class Promise(StrEnum):
    ANSWERS = "a request is refused if and only if the rules forbid it"
    CONSERVATION = "every movement has a cause, and the balances are the sum of the movements"
    FLOORS = "only a forced debit passes a floor"
    PAYMENT = "securities and cash move together"
    HOLDS = "nothing settles past a hold or a restriction"
    CANCELLATION = "only what is matched and not cancelled settles"
    LINKS = "nothing settles past a link or a pool"
    TIMING = "nothing settles before its date, after its cut-off or at night before the cycle"
    PARTS = "parts settle only as the rules allow"
    PROGRESS = "nothing is left that could settle alone"
    STATUS = "each instruction stands as was asked and as has settled"
    REASONS = "each pending instruction gives the true reason"
    GENERATED = "trades, net deliveries, claims, transformations and penalty payments are instructed exactly once"
    PENALTIES = "penalties and their monthly nets are what the rules give"
    ENTITLEMENTS = "each holder is paid its entitlement once, when it is due"
    CASH = "each payment is booked once, when it is due and covered"
    CONFIRMATIONS = "each settlement is confirmed exactly once to each side"
    STATEMENTS = "statements agree with the books"


class Breach(Exception):
    def __init__(self, promise: Promise, record: object, detail: str) -> None:
        super().__init__(f"{record}: {detail}. The promise: {promise}.")
        self.promise = promise


def require(kept: object, promise: Promise, record: object, detail: str) -> None:
    if not kept:
        raise Breach(promise, record, detail)


def require_equal(found: object, expected: object, promise: Promise, record: object, what: str) -> None:
    if found != expected:
        raise Breach(promise, record, f"{what} is {found}, and should be {expected}")


def require_answer(refusal: str, forbidden: str, record: object, request: str) -> bool:
    """Compares the product's refusal, if any, with the auditor's. Says whether the request was acknowledged."""
    require(refusal or not forbidden, Promise.ANSWERS, record, f"{request} was acknowledged, though {forbidden}")
    require(forbidden or not refusal, Promise.ANSWERS, record, f"{request} was refused as {refusal}")
    return not refusal
