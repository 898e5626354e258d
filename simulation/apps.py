from portal.wiring import MenuItem, ProductApp

PAGES = {"Scenarios": "scenarios", "Focus days": "focus-days", "Runs": "guided-runs", "Start over": "start-over"}


class SimulationConfig(ProductApp):
    default = True
    name = "simulation"

    urls = "simulation.urls"
    api = {
        "simulation": "simulation.api.control.Simulation",
        "simulation/scenarios": "simulation.api.guided.Scenarios",
        "simulation/focus-days": "simulation.api.guided.FocusDays",
        "simulation/runs": "simulation.api.guided.Runs",
    }
    menu = [MenuItem("Simulation", label, url_name) for label, url_name in PAGES.items()]
    jobs = {
        "advance": "simulation.services.clock.run_advance",
        "start_over": "simulation.services.demo.run_start_over",
    }
    background = ["simulation.services.stand_in.answer", "simulation.services.checking.follow_runs"]
    extensions = {"top-bar": ["simulation.views.clock.clock_widget"], "page-top": ["simulation.views.guided.guide"]}
    events = {
        "clock.advanced": "Simulation clock advanced",
        "demo.started_over": "Demo started over",
        "guided_run.registered": "Registered for a scenario",
        "guided_run.started": "Scenario started",
        "guided_run.answered": "Answer given",
        "guided_run.step_passed": "Step passed",
        "guided_run.passed": "Scenario passed",
        "guided_run.failed": "Scenario went wrong",
        "guided_run.stopped": "Scenario stopped",
    }
    subjects = {"guided_run": "guided-run"}
