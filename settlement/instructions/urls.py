from django.urls import path

from portal.views.frame import home

urlpatterns = [path("instructions/", home, name="instructions")]
