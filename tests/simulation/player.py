"""Someone who plays a scenario over REST, knowing only what its steps say."""

import re

from portal.services import jobs
from tests.market import A

RUNS = "/api/v1/simulation/runs/"


class Player:
    def __init__(self, market, scenario, bank=A, **more):
        self.market, self.api, self.operator = market, market.api(bank), market.api()
        self.run = self.post(RUNS, scenario=scenario, **more)
        self.url = f"{RUNS}{self.run['id']}/"
        self.look()

    def post(self, url, **body):
        answer = self.api.post(url, body)
        assert answer.status_code < 300, answer.json()
        return answer.json()

    def look(self):
        self.market.catch_up()
        self.run = self.api.get(self.url).json()

    @property
    def step(self):
        return next(step for step in self.run["steps"] if step["state"] != "passed")

    def is_at(self, number, lacking):
        """The steps before this one have passed, and this one is open for that reason."""
        assert (self.run["state"], self.step["number"], self.step["state"]) == ("running", number, "open"), self.run
        assert lacking in self.step["detail"]

    def has_ended(self, state, saying=""):
        assert (self.run["state"], saying in self.run["detail"]) == (state, True), self.run
        assert state != "passed" or {step["state"] for step in self.run["steps"]} == {"passed"}
        assert self.rows("instructions", view="pending") == []

    def rows(self, resource, **filters):
        filters = {"isin": ",".join(self.run["isins"]), **filters}
        return self.api.get(f"/api/v1/{resource}/", filters).json()["results"]

    def leg(self, **filters):
        (found,) = self.rows("instructions", **filters)
        return found

    def named(self):
        """The instructions that the step's text names, in that order."""
        own = {leg["reference"]: leg for leg in self.rows("instructions")}
        return [own[word] for word in re.findall(r"[\w-]+", self.step["text"]) if word in own]

    def holds(self, asset):
        found = self.api.get("/api/v1/balances/", {"account": self.run["account"], "asset": asset}).json()["results"]
        return float(found[0]["quantity"]) if found else 0

    def do(self, action, *legs, **body):
        for leg in legs:
            self.post(f"/api/v1/instructions/{leg['id']}/{action}/", **body)
        self.look()

    def instruct_against(self):
        (allegement,) = self.rows("allegements")
        self.post(f"/api/v1/allegements/{allegement['id']}/instruct/")
        self.look()

    def answer(self, amount):
        self.run = self.post(f"{self.url}answer/", amount=amount)

    def move_the_clock(self):
        job = self.operator.post("/api/v1/simulation/advance/", {"to": self.step["clock_to"]})
        jobs.run(job.json()["id"])
        self.run = self.api.get(self.url).json()
