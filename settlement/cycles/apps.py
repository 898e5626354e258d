from portal.wiring import Batch, MenuItem, ProductApp

HERE = "settlement.cycles"


class CyclesConfig(ProductApp):
    default = True
    name = HERE

    urls = f"{HERE}.urls"
    api = {
        "cycles": f"{HERE}.api.cycles.Cycles",
        "business-day": f"{HERE}.api.cycles.BusinessDay",
        "queues": f"{HERE}.api.queues.Queues",
    }
    menu = [
        MenuItem("Settlement", "Delivery queues", "queues"),
        MenuItem("Settlement", "Business day", "business-day"),
        MenuItem("Settlement", "Cycles", "cycles", "operate"),
    ]
    jobs = {"dry_run": f"{HERE}.services.dry_runs.run"}
    steps = {
        "night_cycle": f"{HERE}.services.cycles.run_night",
        "window": f"{HERE}.services.cycles.run_window",
        "cut_off": f"{HERE}.services.closing.cut_off",
        "end_of_day": f"{HERE}.services.closing.end_day",
    }
    background = [f"{HERE}.services.real_time.settle_what_woke"]
    batches = {
        "settlement": Batch(
            "Settlement",
            "instructions.Transaction",
            "It does not settle, by day or at night. Both parties see it as under review.",
            f"{HERE}.services.isolating.try_again",
            "transaction",
        ),
    }
    events = {
        "transaction.pending": "Could not settle",
        "transaction.failing": "Missed the cut-off of its settlement date",
        "transaction.part_settled": "Settled in part",
        "transaction.settled": "Settled",
        "cycle.dry_run": "Dry run of a cycle started",
        "day.reconciled": "Books reconciled",
        "day.broken": "Books do not reconcile",
    }
    extensions = {
        "set-aside:settlement": [f"{HERE}.services.isolating.put_under_review"],
        "instruction.standing": [f"{HERE}.queries.standing.explain"],
        "instruction.panels": [f"{HERE}.views.queues.place_in_queue"],
    }
    subjects = {"dry_run": "dry-run"}
