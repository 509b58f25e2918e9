"""One filter set for every list of incidents."""

import django_filters

from .models import Incident, State


class IncidentFilter(django_filters.FilterSet):  # type: ignore[misc]  # django-filter ships no types
    state = django_filters.MultipleChoiceFilter(choices=State.choices, distinct=False)
    code = django_filters.CharFilter("incident_type_id")
    area = django_filters.CharFilter("area_id")
    agency = django_filters.CharFilter("agency_id")
    centre = django_filters.CharFilter()
    unit = django_filters.CharFilter("assignments__unit_id", distinct=True)

    class Meta:
        model = Incident
        fields: list[str] = []
