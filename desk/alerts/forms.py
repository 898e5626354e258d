from typing import Any

from django import forms

from desk.alerts import queries
from desk.alerts.models import Kind
from desk.alerts.queries import watching
from desk.alerts.services.alerts import DAY, TAKES
from portal.actors import Actor
from portal.models import SavedView, Step

USUAL_NOTICE = {Kind.CUT_OFF: 30, Kind.ELECTION: DAY, Kind.APPEAL: 2 * DAY}
EXPLAINED = {
    Kind.NEW_ROWS: "Rows that match now are not told; each one that matches from now on is.",
    Kind.COUNT: "You are told once, and again only after the count has been back at the threshold or below.",
    Kind.CUT_OFF: "You are told on each business day, with the number of instructions that are due and not settled.",
    Kind.ELECTION: "You are told of each event in which an account has a balance that is not elected.",
    Kind.APPEAL: "You are told for each month in which you have penalties. Appeals close at midnight.",
}


class ViewField(forms.ModelChoiceField[SavedView]):
    def label_from_instance(self, obj: SavedView) -> str:
        return f"{watching.lists()[obj.listing][0].title}: {obj.name}"


class AlertForm(forms.Form):
    """Has only the fields that its kind takes."""

    view = ViewField(None, label="Saved view", empty_label=None)
    threshold = forms.IntegerField(label="More rows than", initial=10)
    cut_off = forms.ModelChoiceField(Step.objects.none(), label="Cut-off", required=False, empty_label="Each cut-off")
    minutes_before = forms.IntegerField(help_text="An hour is 60, a day 1440.")
    by_email = forms.BooleanField(label="Also by e-mail", required=False, initial=True)

    def __init__(self, data: Any, *, actor: Actor, kind: Kind) -> None:
        super().__init__(data, initial={"minutes_before": USUAL_NOTICE.get(kind)})
        choices = {
            "view": queries.watchable_views(actor).order_by("listing", "name"),
            "cut_off": queries.cut_offs(actor),
        }
        for name, rows in choices.items():
            self.fields[name].queryset = rows  # type: ignore[attr-defined]
        self.fields = {name: field for name, field in self.fields.items() if name in (*TAKES[kind], "by_email")}
