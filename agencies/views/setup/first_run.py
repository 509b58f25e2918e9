"""From an empty installation to a consortium: the first admin, then a sample, a file or a guided start."""

from __future__ import annotations

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header

from agencies import accounts, samples
from agencies.access import CONSORTIUM_ADMINS
from agencies.errors import BadInput, Conflict, Refusal
from agencies.exchange import config_file
from agencies.exchange.draft import Draft
from agencies.exchange.faults import Faults
from agencies.exchange.saving import change_configuration, propose
from agencies.exchange.schema import SECTIONS, SINGLE
from agencies.views.accounts import LinkView, PasswordForm
from agencies.views.base import wants_fragment

from . import links
from .base import SetupPage
from .previews import fault_text, preview, some
from .wording import written

_MOST_FAULTS = 50


class FirstAdminForm(PasswordForm):
    name = forms.CharField(
        label="User name",
        help_text="What you will sign in with, such as chief.reyes.",
        widget=forms.TextInput({"autocomplete": "username", "autofocus": True}),
    )
    field_order = ["name"]


class FirstAdmin(LinkView):
    def get(self, request: HttpRequest, secret: str) -> HttpResponse:
        accounts.check_first_run(secret)
        return render(request, "setup/first_admin.html", {"form": FirstAdminForm()})

    def post(self, request: HttpRequest, secret: str) -> HttpResponse:
        accounts.check_first_run(secret)
        form = FirstAdminForm(request.POST)
        if form.is_valid():
            name, password = form.cleaned_data["name"], form.cleaned_data["password"]
            try:
                user = accounts.add_first_admin(secret=secret, name=name, password=password)
            except (BadInput, Conflict) as refusal:
                form.add_error("name", refusal.detail.removeprefix("name: "))
            else:
                login(request, user, settings.AUTHENTICATION_BACKENDS[0])
                return redirect("setup")
        return render(request, "setup/first_admin.html", {"form": form}, status=400)


class Welcome(SetupPage):
    readers = writers = CONSORTIUM_ADMINS
    template_name = "setup/welcome.html"

    def context(self, **route: Any) -> dict[str, Any]:
        # A sample's first line is a comment that says what it is.
        said = {name: samples.content(name).decode().partition("\n")[0].lstrip("# ") for name in samples.names()}
        return {"samples": {} if self.config.rows("agencies") else said, "usual": samples.default()}

    def post(self, request: HttpRequest) -> HttpResponseBase:
        name = request.POST.get("sample", "")
        sample = config_file.ConfigFile(samples.content(name))

        def build(draft: Draft) -> None:
            if draft.base.rows("agencies"):
                raise Conflict("This consortium has agencies already, and a sample would mix with them.")
            sample.build(draft)

        change_configuration(actor=self.actor, source=f"sample {name}", build=build)
        messages.success(request, "The sample is loaded. Change anything in it to make it yours.")
        return redirect("setup")


class GuidedStart(SetupPage):
    readers = CONSORTIUM_ADMINS
    template_name = "setup/start.html"

    def context(self, **route: Any) -> dict[str, Any]:
        steps = [self._step(each) for each in written()["steps"]]
        return {"steps": steps, "next": next((step for step in steps if not step["done"]), None)}

    def _step(self, words: dict[str, str]) -> dict[str, Any]:
        section, config = SECTIONS[words["list"]], self.config
        if not section.identity:
            url = links.row_url(config, section, SINGLE, "edit/?then=start")
            return {**words, "done": config.consortium["name"], "url": url, "again": "Change"}
        done = some([str(row[section.identity[0]]) for row in config.rows(section.name).values()])
        return {**words, "done": done, "url": links.add_url(section, then="start"), "again": "Add another"}


class ConfigurationFile(SetupPage):
    """htmx asks for the effect as soon as a file is chosen. Only that answer holds the button that loads it."""

    readers = writers = CONSORTIUM_ADMINS
    template_name = "setup/file.html"

    def get(self, request: HttpRequest, **route: Any) -> HttpResponseBase:
        if "download" not in request.GET:
            return super().get(request, **route)
        headers = {"Content-Disposition": content_disposition_header(True, "consortium.yaml")}
        return HttpResponse(
            config_file.dump(self.config), content_type="application/yaml; charset=utf-8", headers=headers
        )

    def post(self, request: HttpRequest) -> HttpResponseBase:
        template = "setup/file_effect.html" if wants_fragment(request) else ""
        try:
            if not (files := request.FILES.getlist("file")):
                raise Refusal("Choose a file first.")
            file = config_file.ConfigFile(files[0].read(config_file.MOST_BYTES + 1), "prune" in request.POST)
            if wants_fragment(request):
                proposal = propose(actor=self.actor, build=file.build)
                shown = preview(self.actor, proposal, thorough="thorough" in request.POST)
                return self.render(shown | {"summary": proposal.summary}, template)
            saved = change_configuration(actor=self.actor, source=f"file {files[0].name}", build=file.build)
        except Refusal as refusal:
            problems = list(map(fault_text, refusal.faults)) if isinstance(refusal, Faults) else [refusal.detail]
            if len(problems) > _MOST_FAULTS:
                problems[_MOST_FAULTS:] = [f"And {len(problems) - _MOST_FAULTS} more."]
            return self.render({"problems": problems}, template, 400)
        messages.success(request, f"Loaded {files[0].name}: {saved.summary}.")
        return redirect("setup")
