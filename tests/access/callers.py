"""Who knocks at the doors. The groups say who may do what, and owe nothing to the product's own table of roles."""

import json
from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.test import RequestFactory
from django.test.client import ClientHandler

from portal.actors import SYSTEM
from portal.models import Organisation, User
from portal.services import tokens
from settlement.accounts.models import Account

CLERKS = {"clerk", "approver", "token", "client desk", "limited approver", "other approver", "other token"}
ADMINISTRATORS = {"administrator", "other administrator"}
OPERATORS = {"operator", "operator's token", "operator's read-only token"}
SIGNED_IN = {"viewer", "read-only token", *CLERKS, *ADMINISTRATORS, *OPERATORS}
GROUPS = {
    "anyone": {"nobody", *SIGNED_IN},
    "all": SIGNED_IN,
    "banks": SIGNED_IN - OPERATORS,
    "clerks": CLERKS,
    "approvers": {"approver", "limited approver", "other approver"},
    "admins": ADMINISTRATORS,
    "operator": OPERATORS,
    "viewers": {"viewer", "read-only token"},
    "demo": {"viewer", "clerk", "approver", "administrator", "client desk"},  # its users may move its clock
    "people": {name for name in SIGNED_IN if not name.endswith("token")},
    "tokens": {name for name in SIGNED_IN if name.endswith("token")},
    "limited": {"client desk", "limited approver"},
    "readers": {"read-only token", "operator's read-only token"},
}
# They have no business at all, so whatever they are shown is somebody else's.
STRANGERS = {"limited approver", "other approver", "other administrator", "other token"}
SERVER = ClientHandler(enforce_csrf_checks=False)


class Answer(NamedTuple):
    status: int
    kind: str
    body: bytes
    leads_to: str


class Caller(NamedTuple):
    name: str
    headers: dict[str, str]

    def ask(self, method, address, body=None, headers=None):
        """Whatever it changes is rolled back, its session too."""
        requests, headers = RequestFactory(), self.headers | (headers or {})
        if method == "GET":
            request = requests.get(address, headers=headers)
        elif address.startswith("/api/v1/"):
            request = requests.generic(method, address, json.dumps(body or {}), "application/json", headers=headers)
        else:
            request = requests.post(address, body or {}, headers=headers)
        with transaction.atomic():
            response = SERVER(request.environ)
            content = response.getvalue()
            transaction.set_rollback(True)
        leads_to = response.get("Location") or response.get("HX-Redirect", "")
        return Answer(response.status_code, response.get("Content-Type", ""), content, leads_to)


def everyone(demo):
    """By name. The first that a door lets in is the one that shows that it opens."""
    aurora = Organisation.objects.get(code="AURORA")
    other = Organisation.objects.create(code="OTHER", name="Other Bank", bic="OTHRLUL0XXX")
    Account.objects.bulk_create(
        [Account(number="1099", organisation=aurora), Account(number="9901", organisation=other)]
    )
    User.objects.create(username="limited", role="approver", organisation=aurora, accounts=["1099"])
    User.objects.create(username="other-approver", role="approver", organisation=other)
    User.objects.create(username="other-admin", role="administrator", organisation=other)

    def person(username):
        return {"Cookie": demo.browser(username).cookies[settings.SESSION_COOKIE_NAME].OutputString([])}

    def token(organisation, **options):
        _, secret = tokens.issue(actor=SYSTEM, organisation=organisation, name="Walk", **options)
        return {"Authorization": f"Bearer {secret}"}

    headers = {
        "approver": person("aurora-approver"),
        "administrator": person("aurora-admin"),
        "operator": person("operator"),
        "clerk": person("aurora-clerk"),
        "viewer": person("aurora-viewer"),
        "client desk": person("aurora-client-desk"),
        "token": token(aurora),
        "read-only token": token(aurora, read_only=True),
        "operator's token": token(None),
        "operator's read-only token": token(None, read_only=True),
        "limited approver": person("limited"),
        "other approver": person("other-approver"),
        "other administrator": person("other-admin"),
        "other token": token(other),
        "nobody": {},
    }
    return {name: Caller(name, own) for name, own in headers.items()}
