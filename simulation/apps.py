from portal.wiring import ProductApp


class SimulationConfig(ProductApp):
    default = True
    name = "simulation"

    urls = "simulation.urls"
    api = {"simulation": "simulation.api.Simulation"}
    jobs = {"advance": "simulation.services.clock.run_advance"}
    background = ["simulation.services.stand_in.answer"]
    extensions = {"top-bar": ["simulation.views.clock_widget"]}
    events = {"clock.advanced": "Simulation clock advanced"}
