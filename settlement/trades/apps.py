from portal.wiring import Batch, MenuItem, ProductApp

HERE = "settlement.trades"
VALIDATED_AGAINST = ("accounts.account", "accounts.security", "accounts.venue", "portal.holiday")


class TradesConfig(ProductApp):
    default = True
    name = HERE
    verbose_name = "Exchange trades"

    urls = f"{HERE}.urls"
    api = {
        "exchange-trades": f"{HERE}.api.trades.ExchangeTrades",
        "exchange-references": f"{HERE}.api.references.References",
        "hold-release-days": f"{HERE}.api.trades.HoldReleaseDays",
        "migrations": f"{HERE}.api.migration.Migrations",
        "migration-lines": f"{HERE}.api.migration.MigrationLines",
    }
    menu = [MenuItem("Clearing", "Exchange trades", "exchange-trades", count=f"{HERE}.queries.count_in_repair")]
    jobs = {
        "retry_trades": f"{HERE}.services.repair.retry_all",
        "release_holds": f"{HERE}.services.hold_release.release_due",
        "read_migration": f"{HERE}.services.migration.read",
    }
    steps = {"exchange_trades": f"{HERE}.services.hold_release.run_step"}
    batches = {
        "trade_repair": Batch(
            "Retrying trades in repair",
            "trades.ExchangeTrade",
            "It stays in repair, and is not tried again by itself.",
            subject_type="exchange_trade",
        ),
        "hold_release": Batch(
            "Party hold release",
            "trades.HoldReleaseDay",
            "The account's exchange trades stay on hold.",
            f"{HERE}.services.hold_release.release_again",
        ),
    }
    actions = {
        "retry-trade": f"{HERE}.actions.RETRY",
        "reject-trade": f"{HERE}.actions.REJECT",
        "migrate": f"{HERE}.actions.MIGRATE",
        "rehearse-migration": f"{HERE}.actions.REHEARSE",
        "discard-migration": f"{HERE}.actions.DISCARD",
    }
    defaults = [f"{HERE}.services.defaults.install_step"]
    events = {
        "exchange_trade.instructed": "Instructed",
        "exchange_trade.failed": "Failed validation, and waits for repair",
        "exchange_trade.corrected": "Corrected",
        "exchange_trade.rejected": "Rejected",
        "migration.loaded": "Migration file loaded",
        "migration.rehearsed": "Dry run of a migration",
        "migration.done": "Migration carried out",
        "migration.discarded": "Migration file discarded",
    }
    subjects = {"exchange_trade": "exchange-trade", "migration": "migration"}
    subject_rows = {
        "exchange_trade": f"{HERE}.queries.trades",
        "trades.holdreleaseday": f"{HERE}.queries.hold_release_days",
    }
    extensions = {
        **{f"changed:{model}": [f"{HERE}.services.repair.static_data_changed"] for model in VALIDATED_AGAINST},
        "changed:trades.holdreleaseday": [f"{HERE}.services.hold_release.days_changed"],
        "instruction.panels": [f"{HERE}.views.trades.instruction_panel"],
    }
