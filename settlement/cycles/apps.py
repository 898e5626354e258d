from portal.wiring import ProductApp

HERE = "settlement.cycles"


class CyclesConfig(ProductApp):
    default = True
    name = HERE

    api = {"cycles": f"{HERE}.api.Cycles"}
    steps = {
        "night_cycle": f"{HERE}.services.cycles.run_night",
        "window": f"{HERE}.services.cycles.run_window",
        "cut_off": f"{HERE}.services.closing.cut_off",
        "end_of_day": f"{HERE}.services.closing.end_day",
    }
    background = [f"{HERE}.services.real_time.settle_what_woke"]
    events = {
        "transaction.pending": "Could not settle",
        "transaction.part_settled": "Settled in part",
        "transaction.settled": "Settled",
        "day.reconciled": "Books reconciled",
        "day.broken": "Books do not reconcile",
    }
