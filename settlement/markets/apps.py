from portal.wiring import Batch, MenuItem, ProductApp

HERE = "settlement.markets"


class MarketsConfig(ProductApp):
    default = True
    name = HERE
    verbose_name = "Other depositories"

    urls = f"{HERE}.urls"
    api = {
        "links": f"{HERE}.api.Links",
        "link-deadlines": f"{HERE}.api.MandatoryDeadlines",
        "link-allegements": f"{HERE}.api.Allegements",
        "link-penalties": f"{HERE}.api.Penalties",
        "link-statements": f"{HERE}.api.Statements",
        "link-breaks": f"{HERE}.api.Breaks",
    }
    menu = [
        MenuItem("Cross-border", "Links", "links"),
        MenuItem(
            "Cross-border", "Allegements", "link-allegements", count=f"{HERE}.views.allegements.count_allegements"
        ),
        MenuItem("Cross-border", "Penalties", "link-penalties"),
        MenuItem("Cross-border", "Breaks", "link-breaks", "operate", f"{HERE}.views.breaks.count_breaks"),
    ]
    background = [f"{HERE}.services.sending.send_what_is_ready"]
    batches = {
        "dispatches": Batch(
            "Sending to other depositories",
            "markets.Dispatch",
            "It is not provisioned, and nothing about it is sent to the agent.",
        ),
        "link_allegements": Batch(
            "Comparing allegements",
            "markets.Allegement",
            "No instruction is compared with it.",
            f"{HERE}.services.allegements.infer_again",
            "link_allegement",
        ),
    }
    actions = {
        "instruct-against-link": f"{HERE}.actions.INSTRUCT_AGAINST",
        "recheck-break": f"{HERE}.actions.RECHECK",
        "book-break": f"{HERE}.actions.BOOK",
    }
    defaults = [f"{HERE}.services.defaults.install_markets"]
    events = {
        "instruction.advised": "Sent on hold, for matching",
        "instruction.sent": "Provisioned and released to the market",
        "instruction.cancellation_sent": "Cancellation sent to the market",
        "instruction.cancellation_denied": "Cancellation denied by the market",
        "instruction.market_status": "Status from the market",
        "instruction.match_inferred": "An allegement matches it",
        "instruction.penalty_reported": "Penalty reported by the market",
        "link_allegement.received": "Allegement from another depository",
        "link_allegement.removed": "Allegement removed",
        "link.reconciled": "Link reconciled",
        "link.break_resolved": "Break resolved",
    }
    subjects = {"link_allegement": "link-allegement", "link_statement": "link-statement"}
    subject_rows = {"link_allegement": f"{HERE}.queries.allegements"}
    extensions = {
        "instruction.routes": [f"{HERE}.routes.MarketRoutes"],
        "instruction.standing": [f"{HERE}.queries.standing.explain"],
        "instruction.panels": [f"{HERE}.views.pages.instruction_panel"],
    }
