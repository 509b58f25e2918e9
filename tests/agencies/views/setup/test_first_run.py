import re
from datetime import timedelta

import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

from agencies import accounts, samples
from agencies.current import configuration
from agencies.models import User
from tests.clients import LAKESHORE
from tests.forms import Form
from tests.screens import signed_in, words

PASSWORD = {"password": "ladder hose nozzle", "again": "ladder hose nozzle"}


def stranger():
    return Client(headers={"Host": "localhost"})


def test_the_link_makes_one_admin_and_then_offers_a_sample(db):
    link, client = f"/setup/first-admin/{accounts.first_run_secret()}/", stranger()
    assert "no users yet" in words(client.get("/", follow=True))
    form, late = Form(client, link), Form(stranger(), link)
    assert "cannot be a user name" in words(form.save(name="a b", **PASSWORD), 400)
    assert "From a sample" in words(form.save(name="chief", **PASSWORD))
    assert "has its first admin" in words(late.save(name="second", **PASSWORD), 404)
    assert (accounts.first_run_secret(), User.objects.get().role) == ("", "consortium-admin")
    sample = Form(client, "/setup/welcome/")
    assert sample.fields["sample"] == [samples.default()]
    assert "The sample is loaded" in words(sample.save())
    assert "has agencies already" in words(sample.save(), 409)


def test_a_wrong_or_old_link_makes_nobody(db):
    secret = accounts.first_run_secret()
    assert stranger().post(f"/setup/first-admin/{secret}x/", {"name": "chief", **PASSWORD}).status_code == 404
    with time_machine.travel(timezone.now() + accounts.LINK_LIFE + timedelta(minutes=1)):
        assert stranger().get(f"/setup/first-admin/{secret}/").status_code == 404
    assert not User.objects.exists()


def test_a_file_is_previewed_then_loaded_whole(db):
    client = signed_in("consortium-admin")

    def send(text, **options):
        return client.post("/setup/file/", {"file": SimpleUploadedFile("ours.yaml", text.encode())}, **options)

    assert re.search(
        r"Line \d+, Unit E1, Station: there is no", words(send(LAKESHORE.replace("n: H1,", "n: H7,")), 400)
    )
    assert "Load this file" in words(send(LAKESHORE, headers={"HX-Request": "true"}))
    assert not configuration().rows("units")
    assert "Loaded ours.yaml" in words(send(LAKESHORE, follow=True))
    again = client.get("/setup/file/?download").content.decode()
    assert "Nothing is changed" in words(send(again, headers={"HX-Request": "true"}))


def test_a_user_is_invited_given_a_token_and_deactivated(lakeshore):
    client = signed_in("agency-admin", "HILL")
    invited = client.post("/setup/users/", {"name": "dana", "role": "responder", "agency": "HILL"})
    link = re.search(r'(/set-password/[^"]+)', invited.content.decode())[1]
    assert "The password is set" in words(Form(stranger(), link).save(**PASSWORD))
    token = re.search(r'value="(dp_[^"]+)"', client.post("/setup/users/dana/", {"do": "token"}).content.decode())[1]
    assert token.encode() not in client.get("/setup/users/dana/").content
    assert "dana is deactivated" in words(client.post("/setup/users/dana/", {"do": "deactivate"}, follow=True))
    assert stranger().get("/api/v1/units/", headers={"Authorization": f"Bearer {token}"}).status_code == 401
    assert client.post("/setup/users/", {"name": "x", "role": "dispatcher", "agency": "HILL"}).status_code == 403
