from portal.wiring import ProductApp

HERE = "settlement.markets"


class MarketsConfig(ProductApp):
    default = True
    name = HERE
    verbose_name = "Other depositories"

    defaults = [f"{HERE}.services.defaults.install_markets"]
    extensions = {"instruction.routes": [f"{HERE}.routes.MarketRoutes"]}
