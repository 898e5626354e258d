from portal.wiring import ProductApp


class PenaltiesConfig(ProductApp):
    default = True
    name = "settlement.penalties"
