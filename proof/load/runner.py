"""The load run, and its table."""

import secrets
import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from math import ceil
from threading import Event

from django.contrib.auth.hashers import make_password

from benchmarks.kit.books import BANKS
from portal import models
from portal.actors import Role
from portal.clock import read_clock
from proof.load.browser import Browser, Failed, Sample
from proof.load.users import User
from proof.running import Running, running, wait_until

ONE_OPERATOR_IN, SIGNING_IN_AT_ONCE = 25, 4
SECONDS_AROUND_THE_CYCLE = 20


def _users(
    installation: Running, count: int, password: str, samples: list[Sample], answers: Counter[str]
) -> list[User]:
    banks, hashed, users = list(models.Organisation.objects.order_by("code")), make_password(password), []
    for number in range(1, count + 1):
        bank = number % BANKS if number % ONE_OPERATOR_IN else None
        name, role = (f"operator{number}", Role.OPERATOR) if bank is None else (f"clerk{number}", Role.CLERK)
        models.User.objects.create(
            username=name, role=role, organisation=None if bank is None else banks[bank], password=hashed
        )
        users.append(User(Browser(installation.address, samples), name, bank, answers))
    return users


def _night(installation: Running) -> models.Job:
    step = read_clock().next_step
    installation.operator.post("simulation/advance/", {"to": step.due.isoformat()})
    ended = models.Job.objects.filter(key=step.key).exclude(state__in=models.Job.UNFINISHED)
    wait_until("the night cycle to end", ended.exists, 1)
    return ended.get()


def _row(what: str, samples: Sequence[Sample]) -> str:
    seconds = sorted(sample.seconds for sample in samples) or [0]
    times = [f"{1000 * seconds[ceil(share * len(seconds)) - 1]:,.0f}" for share in (0.5, 0.95, 1)]
    return f"| {what} | {len(samples):,} | {sum(bool(sample.error) for sample in samples)} | {' | '.join(times)} |"


def _report(samples: Sequence[Sample], night: models.Job, answers: Counter[str]) -> bool:
    assert night.started_at
    assert night.finished_at
    began, ended = night.started_at.timestamp(), night.finished_at.timestamp()
    working = [sample for sample in samples if sample.task != "Sign in"]
    inside = [sample for sample in working if began <= sample.started < ended]
    print(f"\nThe night cycle was {night.state} after {ended - began:.0f} s: {night.result}\n")
    print("| Requests | Count | Errors | Median, ms | p95, ms | Slowest, ms |\n|---|---|---|---|---|---|")
    print(_row("Signing in", [sample for sample in samples if sample.task == "Sign in"]))
    print(_row("Before the cycle", [sample for sample in working if sample.started < began]))
    print(_row("**During the cycle**", inside))
    for task in sorted({sample.task for sample in inside}):
        print(_row(f"- {task}", [sample for sample in inside if sample.task == task]))
    print(_row("After the cycle", [sample for sample in working if sample.started >= ended]))
    print("\n".join(["", *(f"{count:8,} {what}" for what, count in sorted(answers.items()))]))
    errors = Counter(sample.error for sample in samples if sample.error)
    for error, count in errors.most_common(20):
        print(f"FAILED  {count} times: {error}")
    if not inside:
        print("FAILED  No request fell inside the cycle. Give a larger --size.")
    return night.state == models.Job.State.DONE and bool(inside) and not errors


def run(*, users: int, size: int, pause: int) -> bool:
    started, samples, answers, stop = time.monotonic(), list[Sample](), Counter[str](), Event()
    with running(max(size, 1000)) as installation:
        password = secrets.token_urlsafe()
        people = _users(installation, users, password, samples, answers)
        with ThreadPoolExecutor(SIGNING_IN_AT_ONCE) as pool, suppress(Failed):
            list(pool.map(lambda user: user.sign_in(password), people))
        with ThreadPoolExecutor(users) as pool:
            working = [pool.submit(user.work, stop, pause) for user in people]
            try:
                time.sleep(SECONDS_AROUND_THE_CYCLE)
                night = _night(installation)
                time.sleep(SECONDS_AROUND_THE_CYCLE)
            finally:
                stop.set()
        for user in working:
            user.result()
        if not (kept := _report(samples, night, answers)):
            print("\n".join(installation.last_errors()))
    print(f"\nThe run of {users} users took {(time.monotonic() - started) / 60:.1f} minutes.")
    return kept
