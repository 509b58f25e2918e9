"""The least that a REST Framework view can cost on this server and database: one row read, or one row inserted."""

import uuid

from django.urls import path
from rest_framework.response import Response
from rest_framework.views import APIView

from agencies.models import Revision
from dispatchportal import urls
from incidents.models import Numbering


class Floor(APIView):
    authentication_classes = permission_classes = ()

    def get(self, request):
        return Response({"version": Revision.objects.get(pk=1).version})

    def post(self, request):
        return Response({"id": Numbering.objects.create(agency=uuid.uuid4().hex, year=1, last=1).pk}, 201)


urlpatterns = [path("floor/", Floor.as_view()), *urls.urlpatterns]
