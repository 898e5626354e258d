from typing import Any

from django import forms
from django.conf import settings
from django.db import models

from portal import forms as portal_forms
from portal.forms import DateField, LookupInput
from portal.models.fields import FigureField
from settlement.accounts.queries import participant_accounts
from settlement.trades.models import ExchangeTrade
from settlement.trades.rules.deals import FIELDS
from settlement.trades.services.repair import CORRECTABLE


def fields_of(model: type[models.Model], names: list[str]) -> dict[str, Any]:
    """The model's labels and help, with the portal's ways to read figures and dates."""

    def form_field(field: "models.Field[Any, Any]", **options: Any) -> forms.Field | None:
        if isinstance(field, FigureField):
            return models.Field.formfield(field, form_class=portal_forms.FigureField)
        return field.formfield(form_class=DateField) if isinstance(field, models.DateField) else field.formfield()

    fields = forms.fields_for_model(model, names, formfield_callback=form_field)
    fields["isin"].widget = LookupInput("look-up-securities")
    return fields


class TradeForm(forms.Form):
    names = list(FIELDS)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields = fields_of(ExchangeTrade, self.names) | self.fields
        self.fields["accrued_days"].widget = forms.TextInput({"inputmode": "numeric", "class": "number"})
        for name in ("seller", "buyer"):
            self.fields[name].widget = LookupInput("look-up-counterparties")


class CorrectionForm(TradeForm):
    names = [*CORRECTABLE, "released_quantity"]

    reason = forms.CharField(max_length=350, help_text="Kept in the audit trail.")

    def __init__(self, data: Any, trade: ExchangeTrade) -> None:
        super().__init__(data, initial={name: getattr(trade, name) for name in self.names})
        if not trade.migrated:
            del self.fields["released_quantity"]


class ComputeForm(forms.Form):
    security = forms.CharField(label="WKN or ISIN", max_length=12, widget=LookupInput("look-up-securities"))
    venue = forms.CharField(label="Venue's letter or MIC", max_length=4)
    input_date = DateField()
    trade_number = forms.CharField(max_length=7)


class DecodeForm(forms.Form):
    reference = forms.CharField(max_length=16, help_text="Such as SD581005EKZBH24N.")


class HoldReleaseForm(forms.Form):
    account = forms.ModelChoiceField(
        participant_accounts(), to_field_name="number", widget=LookupInput("look-up-counterparties")
    )
    date = DateField(help_text="Holds are lifted before its night cycle; for today, at once.")


class FileForm(forms.Form):
    file = forms.FileField(max_length=140, help_text="CSV or a spreadsheet.")

    def clean_file(self) -> Any:
        if self.cleaned_data["file"].size > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            raise forms.ValidationError(f"A file has at most {settings.DATA_UPLOAD_MAX_MEMORY_SIZE // 2**20} MB.")
        return self.cleaned_data["file"]
