from django.urls import path

from . import pages, paging

urlpatterns = [
    path("a/<str:token>/", pages.Acknowledgement.as_view(), name="acknowledge-link"),
    path("incidents/<str:number>/pages/", pages.IncidentPages.as_view(), name="incident-pages"),
    path("pages/<uuid:page_id>/resend/", pages.Resend.as_view(), name="resend-page"),
    path("paging/", paging.Health.as_view(), name="paging-health"),
    path("paging/recipients/", paging.Recipients.as_view(), name="paging-recipients"),
    path("paging/recipients/<int:recipient>/test/", paging.TestPage.as_view(), name="test-page"),
    path("paging/text/", paging.PageText.as_view(), name="page-text"),
]
