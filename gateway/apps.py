from portal.wiring import ProductApp


class GatewayConfig(ProductApp):
    default = True
    name = "gateway"
