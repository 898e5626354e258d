from portal.wiring import ProductApp


class OperationsConfig(ProductApp):
    default = True
    name = "operations"
