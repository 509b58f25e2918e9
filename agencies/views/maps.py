"""What a map draws under its markers: areas, stations, and tiles or the imported streets."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.utils.cache import get_conditional_response

from agencies.access import EVERYONE
from agencies.addresses.gazetteer import gazetteer
from agencies.current import Configuration
from agencies.models import StreetSegment

from .base import PageView


def allow_tiles(config: Configuration, response: HttpResponseBase) -> HttpResponseBase:
    """Lets a page with a map load images from the admin's tile host."""
    if tiles := config.consortium["map_tiles"]:
        host = urlsplit(tiles)
        policy = settings.CONTENT_SECURITY_POLICY.replace("img-src", f"img-src {host.scheme}://{host.netloc}")
        response["Content-Security-Policy"] = policy
    return response


class MapData(PageView):
    readers = EVERYONE

    def unless_unchanged(self, version: str, data: Callable[[], dict[str, Any]]) -> HttpResponseBase:
        etag = f'"{version}"'
        response = get_conditional_response(self.request, etag=etag)
        response = response or JsonResponse(data(), json_dumps_params={"separators": (",", ":")})
        response["ETag"] = etag
        return response


class Territory(MapData):
    def get(self, request: HttpRequest, **route: Any) -> HttpResponseBase:
        return self.unless_unchanged(self.config.stamp, self._data)

    def _data(self) -> dict[str, Any]:
        snapshot, rows = self.config.snapshot, self.config.rows("stations")
        return {
            "tiles": self.config.consortium["map_tiles"],
            "credit": self.config.consortium["map_credit"],
            "areas": [
                {"code": area.code, "name": area.name, "point": area.point, "boundary": area.boundary}
                for area in snapshot.areas.values()
                if not area.retired
            ],
            "stations": [
                {"code": station.code, "name": station.name, "point": station.point}
                for station in snapshot.stations.values()
                if station.point and not rows[station.code]["retired"]
            ],
        }


class Streets(MapData):
    def get(self, request: HttpRequest, **route: Any) -> HttpResponseBase:
        known = gazetteer()

        def data() -> dict[str, Any]:
            lines: dict[str, list[Any]] = {}
            for street, line in StreetSegment.objects.filter(address_set__in=known.ids).values_list("street", "line"):
                lines.setdefault(known.written.get(street, ""), []).append(line)
            return {"streets": lines}

        return self.unless_unchanged(known.version, data)
