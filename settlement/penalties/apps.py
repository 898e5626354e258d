from portal.wiring import Batch, MenuItem, ProductApp

HERE = "settlement.penalties"
# A change to any of these is recalculated in the next batch.
REFERENCE_DATA = [
    *(f"accounts.{model}" for model in ("price", "exchangerate", "security", "venue")),
    *(f"penalties.{model}" for model in ("securityrate", "cashrate", "liquidity", "scope", "smelisting")),
]
QUERIES = f"{HERE}.queries.penalties"


class PenaltiesConfig(ProductApp):
    default = True
    name = HERE

    urls = f"{HERE}.urls"
    api = {
        "penalties": f"{HERE}.api.penalties.Penalties",
        "penalty-versions": f"{HERE}.api.penalties.Versions",
        "penalty-costs": f"{HERE}.api.penalties.Costs",
        "appeals": f"{HERE}.api.appeals.Appeals",
        "penalty-nets": f"{HERE}.api.months.Nets",
        "penalty-bilateral-nets": f"{HERE}.api.months.BilateralNets",
        "penalty-calendar": f"{HERE}.api.months.PenaltyCalendar",
        "settlement-efficiency": f"{HERE}.api.monitoring.Efficiency",
        "buy-ins": f"{HERE}.api.monitoring.BuyIns",
        "security-penalty-rates": f"{HERE}.api.reference.SecurityRates",
        "cash-penalty-rates": f"{HERE}.api.reference.CashRates",
        "liquidity-indicators": f"{HERE}.api.reference.LiquidityIndicators",
        "penalty-scopes": f"{HERE}.api.reference.Scopes",
        "sme-listings": f"{HERE}.api.reference.SmeListings",
    }
    menu = [
        MenuItem("Penalties", "Penalties", "penalties"),
        MenuItem("Penalties", "Missing data", "penalty-worklist", "operate", f"{QUERIES}.count_lacking_data"),
        MenuItem("Penalties", "Appeals", "appeals", count=f"{QUERIES}.count_open_appeals"),
        MenuItem("Penalties", "Monthly nets", "penalty-month"),
        MenuItem("Penalties", "Efficiency", "efficiency"),
        MenuItem("Penalties", "Buy-ins", "buy-ins"),
    ]
    batches = {
        "penalties": Batch(
            "Daily penalties",
            "instructions.Transaction",
            "Nobody is charged for it on that day. It can be tried again until the month is reported.",
            f"{HERE}.services.batch.charge_again",
            "transaction",
        ),
        "recalculation": Batch(
            "Recalculating penalties",
            "penalties.Penalty",
            "It keeps its amount. It can be tried again until the month is reported.",
            f"{HERE}.services.corrections.recalculate_again",
            "penalty",
        ),
        "efficiency": Batch(
            "Settlement efficiency",
            "penalties.Batch",
            "That day is missing from the efficiency rates.",
            f"{HERE}.services.tallies.measure_again",
        ),
        "penalty_reports": Batch(
            "Monthly penalty report",
            "penalties.Penalty",
            "The month of this penalty, and any later one, is not reported. Each daily batch tries again.",
            subject_type="penalty",
        ),
        "penalty_payments": Batch(
            "Paying penalties",
            "penalties.Net",
            "Its payment has no instructions, so the month's creditors may lack cash.",
            f"{HERE}.services.months.instruct_again",
            "penalty_net",
        ),
    }
    actions = {
        "appeal": f"{HERE}.actions.APPEAL",
        "appeal-amendment": f"{HERE}.actions.ASK_FOR_AMENDMENT",
        "accept-appeal": f"{HERE}.actions.ACCEPT",
        "accept-appeal-amended": f"{HERE}.actions.ACCEPT_AMENDED",
        "reject-appeal": f"{HERE}.actions.REJECT",
        "withdraw-appeal": f"{HERE}.actions.WITHDRAW",
        "remove-penalty": f"{HERE}.actions.REMOVE",
        "reinclude-penalty": f"{HERE}.actions.REINCLUDE",
        "amend-penalty": f"{HERE}.actions.AMEND",
        "report-buy-in": f"{HERE}.actions.REPORT_BUY_IN",
    }
    steps = {"penalties": f"{HERE}.services.batch.run_step"}
    defaults = [f"{HERE}.services.defaults.install"]
    events = {
        "penalty.calculated": "Penalty calculated",
        "penalty.recalculated": "Penalty recalculated",
        "penalty.amended": "Penalty amended",
        "penalty.removed": "Penalty removed",
        "penalty.reincluded": "Penalty re-included",
        "appeal.raised": "Appeal raised",
        "appeal.accepted": "Appeal accepted",
        "appeal.rejected": "Appeal rejected",
        "appeal.withdrawn": "Appeal withdrawn",
        "appeal.lapsed": "Appeal lapsed undecided",
        "penalty_net.reported": "Month's penalties netted",
        "instruction.bought_in": "Buy-in reported",
    }
    subjects = {"penalty": "penalty", "penalty_net": "penalty-net"}
    subject_rows = {"penalty": f"{HERE}.queries.penalties.penalties", "penalty_net": f"{HERE}.queries.months.nets"}
    extensions = {
        **{f"changed:{model}": [f"{HERE}.services.corrections.note"] for model in REFERENCE_DATA},
        "columns:instructions": [f"{HERE}.views.instructions.SO_FAR", f"{HERE}.views.instructions.TODAY"],
        "instruction.standing": [f"{HERE}.views.instructions.cost_in_words"],
        "instruction.panels": [f"{HERE}.views.instructions.panel"],
    }
