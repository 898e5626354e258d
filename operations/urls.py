from django.urls import path

from operations import api, views

urlpatterns = [
    path("status/", views.status_page, name="status"),
    path("status/first-run/", views.first_run_page, name="first-run"),
    path("metrics", api.Metrics.as_view()),
]
