from portal.wiring import Batch, MenuItem, ProductApp

HERE = "settlement.clearing"


class ClearingConfig(ProductApp):
    default = True
    name = HERE
    verbose_name = "CCP clearing"

    urls = f"{HERE}.urls"
    api = {
        "clearing/instruments": f"{HERE}.api.routing.Instruments",
        "clearing/registered-shares": f"{HERE}.api.routing.RegisteredShares",
        "clearing/eligibility-files": f"{HERE}.api.routing.EligibilityFiles",
        "clearing/account-rules": f"{HERE}.api.routing.AccountRules",
        "clearing/route": f"{HERE}.api.routing.Route",
        "clearing/members": f"{HERE}.api.members.Members",
        "clearing/settlement-accounts": f"{HERE}.api.members.SettlementAccounts",
        "clearing/powers-of-attorney": f"{HERE}.api.members.Powers",
        "clearing/trades": f"{HERE}.api.deliveries.ClearedTrades",
        "clearing/net-positions": f"{HERE}.api.deliveries.NetPositions",
        "clearing/deliveries": f"{HERE}.api.deliveries.Deliveries",
        "clearing/imbalance-shares": f"{HERE}.api.deliveries.Shares",
    }
    menu = [
        MenuItem("Clearing", "CCP deliveries", "net-deliveries", count=f"{HERE}.queries.count_waiting"),
        MenuItem("Clearing", "CCP routing", "account-rules"),
    ]
    jobs = {
        "net_trades": f"{HERE}.services.netting.run_job",
        "instruct_deliveries": f"{HERE}.services.instructing.run_job",
    }
    steps = {"clearing": f"{HERE}.services.evening.run_step"}
    batches = {
        "netting": Batch(
            "CCP netting",
            "clearing.ClearedTrade",
            "It is in no position. Once put back, it goes into the next netting.",
        ),
        "deliveries": Batch(
            "Instructing net positions",
            "clearing.Delivery",
            "It has no instructions.",
            f"{HERE}.services.instructing.instruct_again",
        ),
        "eligibility": Batch(
            "Eligibility files",
            "clearing.EligibilityFile",
            "It is not put in force. Once put back, it is at the next netting.",
        ),
        "imbalances": Batch(
            "Sharing a CCP's imbalance",
            "penalties.Month",
            "Its imbalance is not shared. Once put back, it is at the next netting.",
        ),
    }
    actions = {
        "instruct-held": f"{HERE}.actions.INSTRUCT_HELD",
        "instruct-released": f"{HERE}.actions.INSTRUCT_RELEASED",
        "apply-eligibility": f"{HERE}.actions.APPLY_FILE",
        "withdraw-eligibility": f"{HERE}.actions.WITHDRAW_FILE",
    }
    defaults = [f"{HERE}.services.evening.install_defaults"]
    events = {
        "cleared_trade.captured": "Cleared trade captured",
        "net_position.netted": "Netted",
        "delivery.instructed": "Both legs instructed",
        "delivery.waiting": "Not instructed",
        "eligibility.loaded": "Eligibility file loaded",
        "eligibility.applied": "Eligibility file put in force",
        "eligibility.withdrawn": "Eligibility file withdrawn",
        "imbalance.shared": "Penalty imbalance shared",
    }
    subjects = {"net_position": "net-position"}
    subject_rows = {
        "net_position": f"{HERE}.queries.positions",
        "cleared_trade": f"{HERE}.queries.trades",
        "imbalance_share": f"{HERE}.queries.shares",
        "clearing.settlementaccount": f"{HERE}.queries.settlement_accounts",
    }
    extensions = {
        "changed:clearing.accountrule": [f"{HERE}.services.settings.refuse_rival_rules"],
        "changed:clearing.powerofattorney": [f"{HERE}.services.instructing.powers_changed"],
        "instruction.panels": [f"{HERE}.views.deliveries.instruction_panel"],
    }
