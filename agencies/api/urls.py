from django.urls import path

from agencies.exchange.schema import SECTIONS

from . import changes, staffing, users
from .resources import routes
from .run_cards import RunCardDetail, RunCardList

urlpatterns = [
    path("run-cards/", RunCardList.as_view(), name="api-run-cards"),
    path("run-cards/<str:area>/<str:code>/", RunCardDetail.as_view(), name="api-run-card"),
    *staffing.urlpatterns,
    *users.urlpatterns,
    *changes.urlpatterns,
    # A unit's status is the incidents app's to tell, so that app routes `units/`.
    *(route for name, section in SECTIONS.items() if name != "units" for route in routes(section)),
]
