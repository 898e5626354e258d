from django.urls import path

from gateway.correspondence import views
from portal.lists.views import list_view

urlpatterns = [
    path("threads/", list_view(views.ThreadListing), name="threads"),
    path("threads/new/", views.new_thread, name="new-thread"),
    path("threads/<int:pk>/", views.thread_page, name="thread"),
]
