from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from desk.queries.search import search
from portal.views.frame import actor_of


class SearchForm(forms.Form):
    q = forms.CharField(max_length=140)


def search_page(request: HttpRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    text = form.cleaned_data["q"] if form.is_valid() else ""
    groups = search(actor_of(request), text) if text else []
    hits = [hit for group in groups for hit in group.hits]
    if len(hits) == 1 and hits[0].label.upper() == text.upper():
        return redirect(hits[0].url)
    return render(request, "desk/search.html", {"text": text, "groups": groups})
