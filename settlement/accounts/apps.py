from portal.wiring import ProductApp


class AccountsConfig(ProductApp):
    default = True
    name = "settlement.accounts"
    verbose_name = "Accounts, securities and the ledger"

    api = {
        "accounts": "settlement.accounts.api.Accounts",
        "cash-limits": "settlement.accounts.api.CashLimits",
        "securities": "settlement.accounts.api.Securities",
        "venues": "settlement.accounts.api.Venues",
        "prices": "settlement.accounts.api.Prices",
        "exchange-rates": "settlement.accounts.api.ExchangeRates",
        "deposits": "settlement.accounts.api.Deposits",
        "balances": "settlement.accounts.api.Balances",
    }
    events = {"deposit.booked": "Deposit booked", "deposit.reversed": "Deposit reversed"}
    extensions = {
        "changed:accounts.account": ["settlement.accounts.services.ledger.wake_accounts"],
        "changed:accounts.cashlimit": ["settlement.accounts.services.ledger.wake_limits"],
    }
