"""The form for a call that was taken on paper."""

from __future__ import annotations

import uuid
from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone

from agencies.access import DISPATCHERS
from agencies.calls import Location
from agencies.errors import BadInput, Conflict
from agencies.repeats import once
from agencies.views.base import PageView
from incidents.actions.calls import NewCall
from incidents.actions.paper import Run, enter_paper_call
from incidents.console.choices import choices
from incidents.console.forms import Offering

_RUN_TIMES = ("dispatched_at", "enroute_at", "on_scene_at", "cleared_at")
_ROWS, _MOST_ROWS = 6, 60
_SAME_DAY = timedelta(hours=6)
"""A time this little before the call is a slip of the pen. One further back is after midnight."""


def _time(label: str, *, required: bool = False, help_text: str = "") -> forms.TimeField:
    return forms.TimeField(
        label=label,
        required=required,
        help_text=help_text,
        input_formats=["%H:%M", "%H:%M:%S", "%H%M", "%H%M%S"],
        error_messages={"invalid": "Write it as 14:05 or 1405."},
        widget=forms.TextInput({"size": 8, "inputmode": "numeric", "aria-label": label}),
    )


class PaperForm(forms.Form):
    key = forms.CharField(widget=forms.HiddenInput, max_length=64)
    day = forms.DateField(label="Date received", widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    received_at = _time("Time received", required=True, help_text="24-hour, such as 1405.")
    closed_at = _time("Time closed", help_text="Left empty, the call is still running.")
    address = forms.CharField(label="Location", max_length=200)
    code = forms.CharField(label="Nature", max_length=200)
    area = forms.ChoiceField(required=False)
    caller_name = forms.CharField(label="Caller", required=False, max_length=120)
    caller_phone = forms.CharField(label="Telephone", required=False, max_length=60)
    disposition = forms.CharField(required=False, max_length=200)
    note = forms.CharField(required=False, max_length=2000)


class RunForm(forms.Form):
    unit = forms.CharField(max_length=60, widget=forms.TextInput({"size": 8, "list": "units", "aria-label": "Unit"}))
    dispatched_at = _time("Dispatched", required=True)
    enroute_at = _time("En route")
    on_scene_at = _time("On scene")
    cleared_at = _time("Cleared")


class PaperCall(PageView):
    readers = writers = DISPATCHERS
    template_name = "console/paper.html"

    def context(self, **route: Any) -> dict[str, Any]:
        data = self.request.POST.copy() if self.request.method == "POST" else None
        if data and "more" in data:
            count = data.get("form-TOTAL_FORMS", "")
            data["form-TOTAL_FORMS"] = str(min(int(count) + _ROWS, _MOST_ROWS) if count.isdecimal() else _ROWS)
        form = PaperForm(data, initial={"day": timezone.localdate(), "key": uuid.uuid4().hex}, label_suffix="")
        form.fields["code"].widget = Offering(choices(self.config, "call", "code"))
        form.fields["area"] = forms.ChoiceField(
            required=False, choices=[("", "From the location"), *choices(self.config, "call", "area")]
        )
        runs = forms.formset_factory(RunForm, extra=_ROWS, max_num=_MOST_ROWS, absolute_max=_MOST_ROWS)(data)
        return {"form": form, "runs": runs, "units": self.config.snapshot.units}

    def post(self, request: HttpRequest, **route: Any) -> HttpResponseBase:
        context = self.context()
        form, runs = context["form"], context["runs"]
        if "more" in request.POST:
            return self.render(context)
        if all([form.is_valid(), runs.is_valid()]):
            given, rows = form.cleaned_data, [row for row in runs.cleaned_data if row]
            try:
                asked = ascii((given, rows)).encode()
                number = once(actor=self.actor, key=given["key"], request=asked, act=lambda: self._enter(given, rows))
                return redirect(reverse("console", query={"incident": number}))
            except BadInput as error:
                form.add_error(error.field if error.field in form.fields else None, error.problem)
            except Conflict as error:
                form.add_error(None, error.detail)
        return self.render(context, status=400)

    def _enter(self, given: dict[str, Any], rows: list[dict[str, Any]]) -> str:
        day: date = given["day"]
        if not 2000 <= day.year <= timezone.localdate().year:
            raise BadInput("day", f"{day} is not a date of this century that has come; check the year")
        received = datetime.combine(day, given["received_at"], self.config.zone)

        def after_receipt(clock: time) -> datetime:
            at = datetime.combine(day, clock, self.config.zone)
            return at + timedelta(days=1) if received - at > _SAME_DAY else at

        particulars = {name: given[name] for name in ("caller_name", "caller_phone", "note")}
        return enter_paper_call(
            actor=self.actor,
            call=NewCall(given["code"], Location(given["address"], given["area"]), **particulars),
            received_at=received,
            runs=[
                Run(row["unit"], **{name: after_receipt(row[name]) for name in _RUN_TIMES if row[name]}) for row in rows
            ],
            closed_at=after_receipt(given["closed_at"]) if given["closed_at"] else None,
            disposition=given["disposition"],
        ).number
