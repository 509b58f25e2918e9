from django.urls import include, path, re_path

from dispatchportal import views

urlpatterns = [
    path("api/v1/", include("incidents.api.urls")),
    path("api/v1/", include("agencies.api.urls")),
    re_path(r"^api/", views.unknown_route),
    path("healthz", views.healthz, name="healthz"),
    path("", include("incidents.views.paging_urls")),
    path("", include("incidents.views.urls")),
    path("", include("agencies.views.urls")),
    path("setup/", include("agencies.views.setup.urls")),
]

handler400 = views.bad_request
handler500 = views.server_error
