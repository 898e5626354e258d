"""The product in this process: its doors through Django's test client, and its worker's part."""

from collections.abc import Mapping
from datetime import datetime

from django.test import Client

from portal.actors import SYSTEM, Role
from portal.models import Organisation, User
from portal.services import installation, jobs, tokens
from proof.rest import Api, Reply, Row, Unexpected


class Doors:
    def __init__(self, now: datetime) -> None:
        """The database has been migrated, and is empty."""
        installation.install(simulated_now=now)
        self.client = Client()
        self.browsers: dict[str, Client] = {}
        self.operator = Api(self.transport, tokens.issue(actor=SYSTEM, organisation=None, name="Simulator")[1])

    def transport(self, method: str, path: str, body: bytes, headers: Mapping[str, str]) -> Reply:
        response = self.client.generic(method, path, body, headers["Content-Type"], headers=headers)
        return Reply(response.status_code, response.content)

    def submit_form(self, organisation: str, path: str, values: Row) -> bool:
        """As that organisation's clerk. A form that is accepted leads on to another page."""
        if organisation not in self.browsers:
            bank = Organisation.objects.get(code=organisation)
            self.browsers[organisation] = Client()
            clerk = User.objects.create(username=f"{organisation}-clerk", role=Role.CLERK, organisation=bank)
            self.browsers[organisation].force_login(clerk)
        return self.browsers[organisation].post(path, values).status_code == 302

    def advance(self, to: datetime) -> None:
        """Nothing else does a worker's part, so the order of all work is fixed."""
        pk = self.operator.post("simulation/advance/", {"to": to.isoformat()})["id"]
        jobs.run(pk)
        if (job := self.operator.get(f"jobs/{pk}/"))["state"] != "done":
            raise Unexpected(f"advancing the clock is {job['state']}: {job['result']}")
