"""What each app adds to the portal. Apps name their code as strings, so the portal imports none of them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.apps import AppConfig, apps
from django.utils.module_loading import import_string


@dataclass(frozen=True)
class MenuItem:
    section: str
    label: str
    url_name: str
    permission: str = "read"
    count: str = ""
    """A function of the actor that counts the work waiting there."""


@dataclass(frozen=True)
class Batch:
    """Work on many records, which sets aside any that it cannot handle (`portal.services.set_aside`)."""

    title: str
    model: str
    """That of its records, as `app.Model`."""
    meanwhile: str
    """What being set aside means for a record, in a sentence."""
    retry: str = "portal.services.retrying.at_its_next_run"
    """A function of the set-aside record. Empty if it cannot be tried again."""
    subject_type: str = ""
    """What the journal calls its records, if they have a page."""


class ProductApp(AppConfig):
    default = False

    urls: str = ""
    """A module with `urlpatterns`, included at the root."""
    api: Mapping[str, str] = {}
    """REST prefix: view set."""
    menu: Sequence[MenuItem] = ()
    jobs: Mapping[str, str] = {}
    """Job kind: function of the job that returns its result."""
    steps: Mapping[str, str] = {}
    """Timetable step kind: function of the occurrence that returns its result."""
    background: Sequence[str] = ()
    """Functions that do one batch of outstanding work, and say whether they found any."""
    batches: Mapping[str, Batch] = {}
    """Batch name: what the operator is told about it. Set-aside records store the name."""
    actions: Mapping[str, str] = {}
    """Action name: Action. Jobs and approvals store the name."""
    defaults: Sequence[str] = ()
    """Functions that install the shipped static data in an empty database."""
    events: Mapping[str, str] = {}
    """Journal event kind: what it means, in words."""
    subjects: Mapping[str, str] = {}
    """Journal subject type: name of the URL that takes its id."""
    subject_rows: Mapping[str, str] = {}
    """Journal subject type: function of the actor that gives those records. Someone who is limited to some
    accounts sees the events about these, and no others."""
    extensions: Mapping[str, Sequence[str]] = {}
    """Place in a lower app: what this app puts there."""


def product_apps() -> Iterator[ProductApp]:
    return (config for config in apps.get_app_configs() if isinstance(config, ProductApp))


def table(name: str) -> dict[str, str]:
    """One of the mappings above, from all apps together."""
    return {key: value for config in product_apps() for key, value in getattr(config, name).items()}


def batches() -> dict[str, Batch]:
    return {name: batch for config in product_apps() for name, batch in config.batches.items()}


def load(name: str, key: str) -> Any:
    return import_string(table(name)[key])


def load_all(name: str) -> list[Any]:
    """One of the sequences above, lowest app first."""
    return [import_string(path) for config in product_apps() for path in getattr(config, name)]


def extensions(place: str) -> list[Any]:
    return [import_string(path) for config in product_apps() for path in config.extensions.get(place, ())]
