from portal.wiring import Batch, MenuItem, ProductApp

HERE = "settlement.instructions"


class InstructionsConfig(ProductApp):
    default = True
    name = HERE

    urls = f"{HERE}.urls"
    api = {
        "instructions": f"{HERE}.api.instructions.Instructions",
        "allegements": f"{HERE}.api.instructions.Allegements",
        "templates": f"{HERE}.api.controls.Templates",
        "restrictions": f"{HERE}.api.controls.Restrictions",
        "screening": f"{HERE}.api.controls.Screening",
        "listed-parties": f"{HERE}.api.controls.ListedParties",
        "tolerances": f"{HERE}.api.controls.Tolerances",
    }
    menu = [
        MenuItem("Settlement", "Instructions", "instructions", count=f"{HERE}.views.lists.count_needing_action"),
        MenuItem("Settlement", "Allegements", "allegements", count=f"{HERE}.views.allegements.count_allegements"),
        MenuItem("Settlement", "Screening", "screening", "operate", f"{HERE}.views.controls.count_parked"),
        MenuItem("Settlement", "Restrictions", "restrictions"),
    ]
    batches = {
        "recycling": Batch(
            "Recycling",
            "instructions.Instruction",
            "It stays unmatched, and is not cancelled for its age.",
            subject_type="instruction",
        ),
    }
    actions = {
        "enter": f"{HERE}.actions.ENTER",
        "instruct-against": f"{HERE}.actions.INSTRUCT_AGAINST",
        "hold": f"{HERE}.actions.HOLD",
        "release": f"{HERE}.actions.RELEASE",
        "partial-release": f"{HERE}.actions.RELEASE_PART",
        "priority": f"{HERE}.actions.SET_PRIORITY",
        "partial": f"{HERE}.actions.SET_PARTIAL",
        "period": f"{HERE}.actions.SET_PERIOD",
        "link": f"{HERE}.actions.LINK",
        "unlink": f"{HERE}.actions.UNLINK",
        "cancel": f"{HERE}.actions.CANCEL",
        "clear-parked": f"{HERE}.actions.CLEAR",
        "reject-parked": f"{HERE}.actions.REJECT",
        "lift-restriction": f"{HERE}.actions.LIFT",
    }
    defaults = [f"{HERE}.services.defaults.install_tolerances"]
    events = {
        "instruction.entered": "Entered",
        "instruction.unmatched": "Still unmatched",
        "instruction.parked": "Parked for the operator's review",
        "instruction.cleared": "Cleared by the operator",
        "instruction.held": "Put on hold",
        "instruction.released": "Released",
        "instruction.release_lapsed": "Partial release lapsed",
        "instruction.amended": "Amended",
        "instruction.linked": "Linked",
        "instruction.unlinked": "Unlinked",
        "instruction.cancellation_requested": "Cancellation requested",
        "instruction.cancelled": "Cancelled",
        "instruction.counterparty_held": "Put on hold by the counterparty",
        "instruction.counterparty_released": "Released by the counterparty",
        "instruction.counterparty_cancelling": "The counterparty asked to cancel",
        "transaction.matched": "Matched",
        "screening.cleared": "Cleared in screening",
        "screening.rejected": "Rejected in screening",
        "restriction.imposed": "Restricted from settlement",
        "restriction.lifted": "Restriction lifted",
    }
    subjects = {"instruction": "instruction", "transaction": "transaction"}
    subject_rows = {
        "instruction": f"{HERE}.queries.instructions",
        "transaction": f"{HERE}.queries.transactions",
        "template": f"{HERE}.queries.templates",
    }
    extensions = {
        "subject-names:transaction": [f"{HERE}.queries.references_of"],
        "subject-names:instruction": [f"{HERE}.queries.own_references"],
    }
