from django.urls import path

from simulation import views

urlpatterns = [
    path("simulation/next-step/", views.advance, {"by": "step"}, name="next-step"),
    path("simulation/next-day/", views.advance, {"by": "day"}, name="next-day"),
    path("simulation/advancing/<int:pk>/", views.advancing, name="advancing"),
]
