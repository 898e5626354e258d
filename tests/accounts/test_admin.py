import pytest
from django.contrib import admin
from django.urls import reverse

from portal.actors import Role
from portal.models import Organisation
from settlement.accounts.models import Account, Balance, CashLimit, Deposit, Movement, Price, Security, Venue
from tests.market import BOND, SHARE, A

APPLE = {"isin": "US037833AK68", "name": "Apple", "cfi": "DBFUFR", "currency": "USD", "quantity_type": "FAMT"}
APPLE |= {"minimum": "2000", "multiple": "1000"}
BANK = {"code": "ESKER", "name": "Esker Trust", "bic": "ESKRIE20"}


def page(model, view, *arguments):
    return reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_{view}", args=arguments)


def test_every_list_can_be_searched_and_its_first_record_opened(history):
    history.price(20)
    history.rate("USD", "1.1")
    history.add(Venue(mic="XFRA", name="Frankfurt"))
    history.add(CashLimit(account=history.account(A), currency="EUR", amount=5))
    browser = history.browser()
    for model in (model for model in admin.site._registry if model._meta.app_label in ("accounts", "portal")):
        first = browser.get(page(model, "changelist")).context["cl"].result_list[0]
        assert browser.get(page(model, "changelist"), {"q": "1001"}).status_code == 200
        assert browser.get(page(model, "change", first.pk), follow=True).status_code == 200


@pytest.mark.parametrize(
    ("model", "values", "field", "words"),
    [
        (Security, APPLE | {"isin": "US037833AK69"}, "isin", "check digit is wrong"),
        (Security, APPLE | {"isin": SHARE.lower()}, "isin", "already exists"),
        (Security, APPLE | {"cfi": "ZZZZZZ"}, "cfi", "not a valid CFI"),
        (Security, APPLE | {"minimum": "0"}, "minimum", "above zero"),
        (Organisation, BANK | {"bic": "ESKR1220"}, "bic", "not a valid BIC"),
        (Organisation, BANK | {"lei": "DEMO00ESKER000000000"}, "lei", "check digit is wrong"),
        (Price, {"security": SHARE, "date": "2026-06-08", "price": "-1"}, "price", "negative"),
        (
            Account,
            {"number": "9", "nature": "omnibus", "partial": "PART", "sequence": "date"},
            "organisation",
            "required",
        ),
    ],
)
def test_a_wrong_value_is_refused_at_its_field(market, model, values, field, words):
    errors = market.browser().post(page(model, "add"), values).context["adminform"].form.errors
    assert list(errors) == [field]
    assert words in errors[field][0]


def test_history_says_who_changed_what_and_the_key_stays(market):
    browser = market.browser()
    browser.post(page(Security, "add"), APPLE)
    pk = Security.objects.get(name="Apple").pk
    browser.post(page(Security, "change", pk), APPLE | {"name": "Apple 2.40%", "isin": "USU8810LAA18"})
    changed, created = browser.get(page(Security, "history", pk)).context["lines"]
    assert (changed.who, changed.details) == ("operator", "name: Apple → Apple 2.40%")
    assert "ISIN: US037833AK68" in created.details


def test_what_is_in_use_cannot_be_deleted_alone_or_with_others(history):
    browser, (used, unused) = history.browser(), (Security.objects.get(isin=isin).pk for isin in (SHARE, BOND))
    assert "is used by balances, instructions" in browser.post(page(Security, "delete", used), {"post": "yes"}).text
    both = {"action": "delete_selected", "_selected_action": [used, unused], "post": "yes"}
    browser.post(page(Security, "changelist"), both)
    assert Security.objects.count() == 3
    browser.post(page(Security, "delete", unused), {"post": "yes"})
    assert Security.objects.count() == 2


def test_the_ledger_is_read_only(history):
    browser = history.browser()
    for model in (Balance, Movement, Deposit):
        pk = model.objects.first().pk
        doors = (page(model, "add"), page(model, "change", pk), page(model, "delete", pk))
        assert [browser.post(door, {"post": "yes"}).status_code for door in doors] == [403] * 3


def test_the_admin_site_is_the_operator_s(market):
    assert market.browser(A, Role.ADMINISTRATOR).get(page(Account, "changelist"), follow=True).status_code == 403
