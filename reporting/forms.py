"""Choosing a report. The forms offer only what the chosen report has, and are drawn again when it changes."""

from typing import Any

from django import forms

from portal.actors import Actor
from portal.forms import DateField
from portal.models import Organisation
from reporting.models import Business, Schedule, Update
from reporting.reports import catalogue
from reporting.reports.kit import Advice, Report
from reporting.services import definitions
from settlement.accounts.models import Account
from settlement.accounts.queries import accounts

REDRAW = {
    "hx-get": "",
    "hx-include": "closest form",
    "hx-target": "closest form",
    "hx-select": "#page-form",
    "hx-swap": "outerHTML",
    "hx-params": "not csrfmiddlewaretoken",
}


class AccountField(forms.ModelChoiceField[Account]):
    def label_from_instance(self, account: Account) -> str:
        return (
            f"{account.number} {account.name}, {account.holder}"
            if account.name
            else f"{account.number} {account.holder}"
        )


class ReportForm(forms.Form):
    offered: list[Advice | Report] = catalogue.ALL

    account = AccountField(Account.objects.none(), to_field_name="number", empty_label=None)
    report = forms.ChoiceField(widget=forms.Select(REDRAW))
    format = forms.ChoiceField()
    business = forms.ChoiceField(label="Business type", choices=Business.choices)

    def __init__(self, actor: Actor, data: Any, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.chosen = next((r for r in self.offered if r.name == (data or initial).get("report")), self.offered[0])
        self.fields["account"].queryset = accounts(actor)  # type: ignore[attr-defined]
        self.offer("report", {report.name: report.title for report in self.offered})
        self.offer("format", catalogue.formats_of(self.chosen))
        if not self.chosen.by_business:
            del self.fields["business"]

    def offer(self, name: str, choices: dict[str, str]) -> None:
        self.fields[name].choices = list(choices.items())  # type: ignore[attr-defined]


class DefinitionForm(ReportForm):
    schedule = forms.ChoiceField()
    update = forms.ChoiceField(
        label="Content", choices=Update.choices, help_text="The first statement is always complete."
    )

    def __init__(self, actor: Actor, data: Any, initial: dict[str, Any]) -> None:
        super().__init__(actor, data, initial)
        self.offer("schedule", {key: Schedule(key).label for key in definitions.schedules_of(self.chosen)})
        if isinstance(self.chosen, Report):
            self.fields["schedule"].help_text = "All but hourly statements are made after the end of day."
        if not definitions.has_delta(self.chosen):
            del self.fields["update"]


class StatementForm(ReportForm):
    offered = [report for report in catalogue.ALL if isinstance(report, Report)]

    first_day = DateField(label="From", required=False, help_text="Leave it empty for one day.")
    last_day = DateField(label="Business date", required=False, help_text="Leave it empty for the current one.")

    def __init__(self, actor: Actor, data: Any, initial: dict[str, Any]) -> None:
        super().__init__(actor, data, {"format": "pdf", **initial})
        assert isinstance(self.chosen, Report)
        if self.chosen.covers == "period":
            self.fields["last_day"].label = "To"
        else:
            del self.fields["first_day"]
        if self.chosen.covers == "now":
            del self.fields["last_day"]


class WebhookForm(forms.Form):
    organisation = forms.ModelChoiceField(Organisation.objects.all(), empty_label="Choose one")
    url = forms.CharField(label="Address", max_length=500, help_text="An allowed address, or a path below one.")
    after = forms.IntegerField(
        label="Start after message id", min_value=0, required=False, help_text="Leave it empty to start from now."
    )

    def __init__(self, actor: Actor, data: Any) -> None:
        super().__init__(data)
        if not actor.is_operator:
            del self.fields["organisation"]
