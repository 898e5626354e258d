"""The commands `./run simulate`, `./run drill` and `./run load`."""

import argparse
import os
import signal
import sys
from importlib import import_module

import django


def positive(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"{text} is not a whole number above zero")
    return int(text)


def seeds(text: str) -> range:
    first, _, last = text.partition("-")
    if not (found := range(positive(first), positive(last or first) + 1)):
        raise argparse.ArgumentTypeError(f"{text} ends before it begins")
    return found


def parser() -> argparse.ArgumentParser:
    main = argparse.ArgumentParser(prog="./run", description="Each makes a scratch installation. Yours is not touched.")
    commands = main.add_subparsers(dest="command", required=True)

    simulate = commands.add_parser("simulate", description="Plays random business against an independent auditor.")
    simulate.add_argument("seeds", nargs="?", type=seeds, default="1-5", help="one, or a range; default: 1-5")
    simulate.add_argument("--days", type=positive, default=28, metavar="N", help="business days; default: 28")
    simulate.add_argument("--pace", type=positive, default=13, metavar="N", help="acts in a burst; default: 13")
    simulate.add_argument("--planted", action="store_true", help="plant faults, which the first seed must find")

    drill = commands.add_parser("drill", description="Kills an installation's processes while it is under load.")
    drill.add_argument("--kills", type=positive, default=56, metavar="N", help="default: 56")
    drill.add_argument("--seed", type=positive, default=1, metavar="N", help="of the business and the kills' order")

    load = commands.add_parser("load", description="Has signed-in users work through a night cycle.")
    load.add_argument("--users", type=positive, default=50, metavar="N", help="default: 50")
    load.add_argument("--size", type=positive, default=100_000, metavar="N", help="transactions; default: 100000")
    load.add_argument("--pause", type=positive, default=10, metavar="S", help="mean seconds between tasks; default: 10")
    return main


def main() -> None:
    options = vars(parser().parse_args())
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the scratch servers are stopped
    os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
    os.environ["SETTLEDESK_LOG_LEVEL"] = "warning"  # else this process logs every request
    django.setup()
    # Named as a string, because it can be imported only now that Django is set up.
    package = {"simulate": "simulator"}.get(command := options.pop("command"), command)
    sys.exit(0 if import_module(f"proof.{package}.runner").run(**options) else 1)


main()
