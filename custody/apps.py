from portal.wiring import ProductApp


class CustodyConfig(ProductApp):
    default = True
    name = "custody"
