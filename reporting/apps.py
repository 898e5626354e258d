from portal.wiring import ProductApp


class ReportingConfig(ProductApp):
    default = True
    name = "reporting"
