"""The drill: let steps fall due, kill something while they run, and wait for the installation to recover."""

import itertools
import time
from collections import Counter
from collections.abc import Callable, Sequence
from random import Random
from statistics import median

import psutil
from django.db import Error, connection

from portal.clock import read_clock
from portal.models import Depository, Job, Phase
from proof.drill import count, victims
from proof.drill.traffic import Request, traffic
from proof.running import Running, Stuck, running, wait_until

BOOK, KILLS_IN_A_ROUND, STEPS_IN_A_ROUND = 2000, 2, 3
SECONDS_TO_AIM = 6


def _despite_outage(ask: Callable[[], object]) -> object:
    """The drill's own connection is cut as often as any."""
    try:
        return ask()
    except Error:
        connection.close()
        return False


def _let_time_pass(steps: int) -> bool:
    """Only the time is set, so that beat and the worker have to run what is due, as in a live installation."""
    clock = read_clock()
    coming = [*clock.remaining, *clock.timetable(clock.calendar.add(clock.business_date, 1))]
    return bool(Depository.objects.update(simulated_now=coming[steps - 1].due))


def _has_caught_up() -> bool:
    clock = read_clock()
    return clock.next_step.due > clock.now


def _wait_for_a_step() -> None:
    deadline, steps = time.monotonic() + SECONDS_TO_AIM, Job.objects.filter(kind="step", state=Job.State.RUNNING)
    while time.monotonic() < deadline and not _despite_outage(steps.exists):
        time.sleep(0.02)


def _recover(installation: Running, launcher: psutil.Process) -> None:
    wait_until("every process to be back", lambda: all(find(launcher) for find in victims.VICTIMS.values()))
    wait_until("the timetable to catch up", lambda: _despite_outage(_has_caught_up))
    wait_until("a healthy installation", installation.is_healthy)


def _round(installation: Running, names: Sequence[str], killed: Counter[str]) -> float:
    """Returns the seconds from the kills until all was well again."""
    launcher = psutil.Process(installation.launcher.pid)
    wait_until("the database", lambda: _despite_outage(lambda: _let_time_pass(STEPS_IN_A_ROUND)))
    _wait_for_a_step()
    for name in names:
        wait_until(f"{name} to be there", lambda: victims.kill(launcher, name), 0.1)  # noqa: B023 - called at once
        killed[name] += 1
    started = time.monotonic()
    _recover(installation, launcher)
    return time.monotonic() - started


def _reach_real_time() -> None:
    """So that what is entered last has to settle without the help of a cycle."""
    while (clock := read_clock()).phase != Phase.REAL_TIME or clock.next_step.due <= clock.now:
        _let_time_pass(1)
        wait_until("the timetable to catch up", _has_caught_up)


def _faults(log: Sequence[Request]) -> dict[str, list[str]]:
    """Work may still be under way, so they are counted until there are none or they no longer change."""
    found: dict[str, list[str]] = {}
    unchanged_since = time.monotonic()
    while time.monotonic() < unchanged_since + 60:
        wait_until("the jobs to end", lambda: not Job.objects.filter(state__in=Job.UNFINISHED).exists())
        previous, found = found, {promise: list(check(log)) for promise, check in count.CHECKS.items()}
        if not any(found.values()):
            break
        if found != previous:
            unchanged_since = time.monotonic()
        time.sleep(5)
    return found


def _drill(installation: Running, kills: int, seed: int) -> bool:
    order = list(itertools.islice(itertools.cycle(victims.VICTIMS), kills))
    Random(seed).shuffle(order)
    killed, recoveries = Counter[str](), []
    with traffic(installation, seed) as log:
        for start in range(0, kills, KILLS_IN_A_ROUND):
            names = order[start : start + KILLS_IN_A_ROUND]
            recoveries.append(_round(installation, names, killed))
            print(f"Killed {' and '.join(names)}; recovered in {recoveries[-1]:.0f} s", flush=True)
        wait_until("real-time settlement", lambda: _despite_outage(_reach_real_time) is None)
    faults, verified = _faults(log), installation.verify()
    faults["`settledesk verify` is clean"] = (verified.stdout + verified.stderr).splitlines() * bool(
        verified.returncode
    )

    figures = {f"kills of {name}": killed[name] for name in victims.VICTIMS}
    figures["requests acknowledged"] = sum(bool(request.answer) for request in log)
    figures["of them only after being repeated"] = sum(bool(request.answer) and request.tries > 1 for request in log)
    print("\n".join(["", *(f"{number:8,} {what}" for what, number in (figures | count.figures()).items())]))
    print(f"Recovery took {median(recoveries):.0f} s at the median, and {max(recoveries):.0f} s at most.\n")
    for promise, broken in faults.items():
        print("\n        ".join([f"{'FAILED' if broken else 'ok':6}  {promise}", *broken[:20]]))
    return not any(faults.values())


def run(*, kills: int, seed: int) -> bool:
    started, kept = time.monotonic(), False
    with running(BOOK) as installation:
        try:
            kept = _drill(installation, kills, seed)
        except Stuck as error:
            print(f"FAILED  The installation did not recover: {error}.")
        if not kept:
            print("\n".join(installation.last_errors()))
    print(f"\nThe drill took {(time.monotonic() - started) / 60:.1f} minutes.")
    return kept
