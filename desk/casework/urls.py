from django.urls import path

from desk.casework import views

urlpatterns = [
    path("instructions/assigned/", views.assigned_to_me, name="assigned-to-me"),
    path("instructions/<int:pk>/comments/", views.add_comment, name="add-comment"),
]
