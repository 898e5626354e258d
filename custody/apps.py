from portal.wiring import Batch, MenuItem, ProductApp

SECTION = "Corporate actions"


class CustodyConfig(ProductApp):
    default = True
    name = "custody"
    verbose_name = SECTION

    urls = "custody.urls"
    api = {
        "events": "custody.api.events.Events",
        "elections": "custody.api.elections.Elections",
        "entitlements": "custody.api.holders.Entitlements",
        "entitlement-forecast": "custody.api.holders.Forecast",
        "uninstructed-balances": "custody.api.holders.Uninstructed",
        "proceeds": "custody.api.holders.Proceeds",
        "compensations": "custody.api.compensations.Compensations",
        "compensation-totals": "custody.api.compensations.CompensationTotals",
        "income-transfers": "custody.api.static_data.IncomeTransfers",
        "market-rules": "custody.api.static_data.MarketRules",
    }
    menu = [
        MenuItem(SECTION, "Events", "events", count="custody.views.event_lists.count_awaiting_receipt"),
        MenuItem(SECTION, "Elections", "elections", count="custody.views.elections.count_waiting"),
        MenuItem(SECTION, "Uninstructed", "uninstructed", count="custody.views.holders.count_uninstructed"),
        MenuItem(SECTION, "Entitlements", "entitlement-forecast"),
        MenuItem(SECTION, "Claims", "compensations"),
    ]
    steps = {
        "record_dates": "custody.services.processing.strike_record_dates",
        "proceeds": "custody.services.processing.pay_proceeds",
    }
    background = ["custody.services.processing.catch_up"]
    defaults = ["custody.services.processing.install_steps"]
    batches = {
        "corporate_actions": Batch(
            "Corporate actions",
            "custody.CorporateAction",
            "The event stands still: nothing is struck, paid or claimed for it.",
            "custody.services.processing.go_on",
            "event",
        ),
        "reminders": Batch(
            "Reminders to elect", "custody.CorporateAction", "Its holders are not reminded.", subject_type="event"
        ),
        "lapsing_claims": Batch(
            "Lapsing of claims", "custody.Compensation", "The claim stays as it is, and does not lapse."
        ),
    }
    actions = {
        "confirm-receipt": "custody.actions.CONFIRM_RECEIPT",
        "reverse-event": "custody.actions.REVERSE",
        "cancel-event": "custody.actions.CANCEL_EVENT",
        "withdraw-event": "custody.actions.WITHDRAW_EVENT",
        "elect": "custody.actions.ELECT",
        "cancel-election": "custody.actions.CANCEL_ELECTION",
        "accept-late-election": "custody.actions.ACCEPT_LATE",
        "reject-late-election": "custody.actions.REJECT_LATE",
    }
    events = {
        "event.announced": "Announced",
        "event.updated": "Terms updated",
        "event.entitled": "Entitlements fixed",
        "event.received": "Receipt of proceeds confirmed",
        "event.paid": "Paid",
        "event.reversal_ordered": "Reversal ordered",
        "event.reversed": "Reversed",
        "event.repaid": "Paid again",
        "event.cancelled": "Cancelled",
        "event.withdrawn": "Withdrawn by the issuer",
        "event.stopped": "Processing stopped",
        "holder.entitled": "Entitled",
        "holder.reminded": "Reminded to elect",
        "holder.paid": "Proceeds booked",
        "holder.reversed": "Proceeds booked back",
        "election.accepted": "Election accepted",
        "election.early": "Election held until elections open",
        "election.short": "Election held in suspense",
        "election.late": "Election received late",
        "election.unfunded": "Exercise price not covered",
        "election.executed": "Election executed",
        "election.cancelled": "Election cancelled",
        "election.rejected": "Election rejected",
        "election.cancellation_requested": "Late cancellation requested",
        "election.cancellation_refused": "Late cancellation refused",
        "compensation.claim": "Market claim detected",
        "compensation.reverse_claim": "Reverse claim detected",
        "compensation.transformation": "Transformation detected",
        "compensation.raised": "Compensation raised",
        "compensation.reminder": "Claim still pending",
        "compensation.lapsed": "Claim lapsed",
        "compensation.reversed": "Compensation taken back",
    }
    subjects = {"event": "event", "event_holder": "event", "election": "election"}
    subject_rows = {
        "election": "custody.queries.records.elections",
        "custody.incometransfer": "custody.queries.records.income_transfers",
    }
    extensions = {
        "transactions.matched": ["custody.services.detection.examine_matches"],
        "instruction.standing": ["custody.views.on_instruction.standing"],
        "instruction.panels": ["custody.views.on_instruction.panel"],
    }
