from portal.wiring import Batch, MenuItem, ProductApp

HERE = "settlement.cash"


class CashConfig(ProductApp):
    default = True
    name = HERE

    urls = f"{HERE}.urls"
    api = {
        "cash-instructions": f"{HERE}.api.instructions.CashInstructions",
        "cash-receipts": f"{HERE}.api.instructions.Receipts",
        "cash-projection": f"{HERE}.api.projection.Projection",
        "cash-currencies": f"{HERE}.api.static_data.Currencies",
        "currency-holidays": f"{HERE}.api.static_data.CurrencyHolidays",
        "cash-options": f"{HERE}.api.static_data.Options",
    }
    menu = [
        MenuItem("Cash", "Payments", "cash-instructions", count=f"{HERE}.views.lists.count_needing_action"),
        MenuItem("Cash", "Projected", "cash-projection"),
        MenuItem("Cash", "Deadlines", "cash-deadlines"),
    ]
    background = [f"{HERE}.services.processing.process_due"]
    batches = {
        "cash": Batch(
            "Cash processing",
            "cash.CashInstruction",
            "It is not booked, deferred or lapsed.",
            subject_type="cash_instruction",
        ),
    }
    actions = {
        "enter-cash": f"{HERE}.actions.ENTER",
        "cancel-cash": f"{HERE}.actions.CANCEL",
        "confirm-funds": f"{HERE}.actions.CONFIRM",
        "clear-cash": f"{HERE}.actions.CLEAR",
        "reject-cash": f"{HERE}.actions.REJECT",
    }
    defaults = [f"{HERE}.services.defaults.install_currencies"]
    events = {
        "cash_instruction.entered": "Cash instruction entered",
        "cash_instruction.cleared": "Cleared by the operator",
        "cash_instruction.covered": "Funds received by the correspondent",
        "cash_instruction.waiting": "Could not be paid",
        "cash_instruction.deferred": "Moved to the next value date",
        "cash_instruction.settled": "Cash booked",
        "cash_instruction.cancelled": "Cash instruction cancelled",
        "cash_instruction.rejected": "Rejected by the operator",
        "cash_instruction.lapsed": "Pre-advice lapsed",
    }
    subjects = {"cash_instruction": "cash-instruction"}
    subject_rows = {
        "cash_instruction": f"{HERE}.queries.cash_instructions",
        "cash.cashoption": f"{HERE}.queries.options",
    }
    extensions = {"subject-names:cash_instruction": [f"{HERE}.queries.references"]}
