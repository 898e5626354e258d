from portal.wiring import MenuItem, ProductApp

HERE = "settlement.accounts"


class AccountsConfig(ProductApp):
    default = True
    name = HERE
    verbose_name = "Accounts, securities and the ledger"

    urls = f"{HERE}.urls"
    api = {
        "accounts": f"{HERE}.api.static_data.Accounts",
        "cash-limits": f"{HERE}.api.static_data.CashLimits",
        "securities": f"{HERE}.api.static_data.Securities",
        "venues": f"{HERE}.api.static_data.Venues",
        "prices": f"{HERE}.api.static_data.Prices",
        "exchange-rates": f"{HERE}.api.static_data.ExchangeRates",
        "deposits": f"{HERE}.api.ledger.Deposits",
        "balances": f"{HERE}.api.ledger.Balances",
        "movements": f"{HERE}.api.ledger.Movements",
    }
    menu = [
        MenuItem("Holdings", "Securities", "holdings"),
        MenuItem("Holdings", "Movements", "movements"),
        MenuItem("Holdings", "Deposits", "deposits"),
        MenuItem("Holdings", "Accounts", "accounts"),
        MenuItem("Cash", "Balances", "cash"),
    ]
    actions = {
        "reverse-deposit": f"{HERE}.actions.REVERSE_DEPOSIT",
        "account-defaults": f"{HERE}.actions.CHANGE_DEFAULTS",
    }
    events = {"deposit.booked": "Deposit booked", "deposit.reversed": "Deposit reversed"}
    subjects = {"deposit": "deposit"}
    subject_rows = {
        "deposit": f"{HERE}.queries.deposits",
        "accounts.account": f"{HERE}.queries.accounts",
        "accounts.cashlimit": f"{HERE}.queries.cash_limits",
    }
    extensions = {
        "changed:accounts.account": [f"{HERE}.services.ledger.wake_accounts"],
        "changed:accounts.cashlimit": [f"{HERE}.services.ledger.wake_limits"],
    }
