from typing import Any

from django import forms
from django.contrib import admin

from portal.admin.base import StaticDataAdmin
from settlement.markets.models import Feature, MandatoryDeadline, Market, Requirable


class MarketForm(forms.ModelForm[Any]):
    lacks = forms.MultipleChoiceField(choices=Feature.choices, required=False, widget=forms.CheckboxSelectMultiple)
    requires = forms.MultipleChoiceField(
        choices=Requirable.choices, required=False, widget=forms.CheckboxSelectMultiple
    )


@admin.register(Market)
class MarketAdmin(StaticDataAdmin):
    form = MarketForm
    list_display = ["name", "bic", "agent_bic", "agent_account", "payment_deadline", "free_deadline"]


@admin.register(MandatoryDeadline)
class MandatoryDeadlineAdmin(StaticDataAdmin):
    list_display = ["market", "time", "currencies"]
