from collections.abc import Callable
from functools import partial
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from portal.forms import showing_refusal
from portal.views.frame import actor_of
from settlement.trades import queries
from settlement.trades.forms import ComputeForm, DecodeForm
from settlement.trades.views.tabs import EXCHANGE


def answer_to(form: forms.Form, query: Callable[..., Any]) -> Any:
    """What the query makes of the form's values, or None with the reason shown in the form."""
    if form.is_valid():
        with showing_refusal(form):
            return query(**form.cleaned_data)
    return None


def calculator(request: HttpRequest) -> HttpResponse:
    compute = ComputeForm(request.GET if "trade_number" in request.GET else None)
    decode = DecodeForm(request.GET if "reference" in request.GET else None)
    context = {
        "compute": compute,
        "computed": answer_to(compute, queries.compute_references),
        "decode": decode,
        "decoded": answer_to(decode, partial(queries.decode_reference, actor_of(request))),
    }
    return render(request, "trades/calculator.html", EXCHANGE.context("reference-calculator") | context)
