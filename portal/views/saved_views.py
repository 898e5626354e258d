from django import forms
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_POST
from django_htmx.http import trigger_client_event

from portal.refusals import Refusal
from portal.services import saved_views
from portal.views.frame import actor_of


class SavedViewForm(forms.Form):
    listing = forms.SlugField(max_length=40)
    name = forms.CharField(max_length=60)
    query = forms.CharField(max_length=8000, required=False)
    shared = forms.BooleanField(required=False)


@require_POST
def save_view(request: HttpRequest) -> HttpResponse:
    form = SavedViewForm(request.POST)
    if not form.is_valid():
        raise Refusal.invalid("name", "A view needs a name of up to 60 characters.")
    saved_views.save(actor=actor_of(request), **form.cleaned_data)
    return trigger_client_event(HttpResponse(status=204), "refresh")


@require_POST
def delete_view(request: HttpRequest, pk: int) -> HttpResponse:
    saved_views.delete(actor=actor_of(request), view_id=pk)
    return trigger_client_event(HttpResponse(status=204), "refresh")
