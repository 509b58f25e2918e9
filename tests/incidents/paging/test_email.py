import ssl
import subprocess
from contextlib import contextmanager
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from incidents.paging.gateways import email
from tests.incidents.paging.peers import AWKWARD, connect, dispatch, outgoing, send
from tests.portal import free_port

pytestmark = pytest.mark.usefixtures("clock")


class Mailbox:
    def __init__(self, to_recipient="250 OK", to_data="250 OK"):
        self.to_recipient, self.to_data, self.envelopes, self.port = to_recipient, to_data, [], free_port()

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self.to_recipient

    async def handle_DATA(self, server, session, envelope):
        self.envelopes.append(envelope)
        return self.to_data

    def mail(self):
        [envelope] = self.envelopes
        return message_from_bytes(envelope.content, policy=policy.SMTP)

    @contextmanager
    def open(self, **options):
        server = Controller(self, "127.0.0.1", self.port, server_hostname="mail.test", ready_timeout=60, **options)
        server.start()
        try:
            yield self
        finally:
            server.stop()


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    path = tmp_path_factory.mktemp("tls") / "loopback.pem"
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=loopback -addext subjectAltName=IP:127.0.0.1"
    subprocess.run(["openssl", *request.split(), "-keyout", path, "-out", path], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(path)
    return path, context


def test_a_long_page_is_seven_bit_and_unbroken(dispatcher):
    text = "Hydrant out of service at the corner. " * 8 + "End"
    with Mailbox().open() as box:
        connect("email", box.port)
        page = send(dispatcher, text)
    assert page["state"] == "sent"
    assert box.mail()["Content-Transfer-Encoding"] == "7bit"
    assert box.mail()["Message-ID"] == f"<{page['id']}@example.org>"
    assert text.encode() in box.envelopes[0].content


@pytest.mark.parametrize(("alphabet", "name"), [("ascii", "Pena"), ("unicode", "Peña")])
def test_a_lone_dot_and_a_header_stay_text(dispatcher, alphabet, name):
    with Mailbox().open() as box:
        connect("email", box.port, alphabet=alphabet)
        send(dispatcher, AWKWARD)
    assert box.envelopes[0].rcpt_tos == ["summit@example.org"]
    assert "Bcc" not in box.mail()
    assert box.mail().get_content().splitlines() == AWKWARD.replace("Peña", name).splitlines()


def test_the_active911_layout(dispatcher):
    with Mailbox().open() as box:
        connect("email", box.port, layout="active911", city="Bayport")
        incident = dispatch(dispatcher, "4 Dune Rd\nCITY: Elsewhere")
    assert box.mail().get_content().splitlines() == [
        "CALL: CHEST PAIN",
        "ADDR: 4 DUNE RD CITY: ELSEWHERE",
        "CITY: Bayport",
        f"ID: {incident['number']}",
        "PRI: 2",
        "MAP: SHORE",
        "UNIT: E6",
        "INFO: E6 CH3 CP 4 DUNE RD CITY: ELSEWHERE",
    ]


@pytest.mark.parametrize("step", ["to_recipient", "to_data"])
@pytest.mark.parametrize(("reply", "state"), [("451 Try later", "queued"), ("550 No such user", "failed")])
def test_4xx_is_retried_and_5xx_is_not(dispatcher, step, reply, state):
    with Mailbox(**{step: reply}).open() as box:
        connect("email", box.port)
        page = send(dispatcher)
    assert (page["state"], page["problem"]) == (state, f"The mail server answered {reply}")


@pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH")
@pytest.mark.parametrize(("scheme", "option"), [("smtp+starttls", "tls_context"), ("smtps", "ssl_context")])
def test_signing_in_over_tls_needs_a_trusted_certificate(dispatcher, clock, certificate, monkeypatch, scheme, option):
    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=(given.login, given.password) == (b"cad", b"s3cr3t"), handled=False)

    path, context = certificate
    with Mailbox().open(authenticator=check, auth_required=True, auth_require_tls=False, **{option: context}) as box:
        connect("email", box.port, url=f"{scheme}://127.0.0.1:{box.port}", username="cad", secret="s3cr3t")
        assert send(dispatcher)["problem"] == "The gateway's certificate is not trusted."
        monkeypatch.setattr(email, "tls", lambda: ssl.create_default_context(cafile=path))
        clock(1)
    assert outgoing(dispatcher)[0]["state"] == "sent"
    assert box.mail().get_content().strip() == "Drill at noon"


def test_a_password_is_not_sent_to_a_server_without_starttls(dispatcher):
    with Mailbox().open() as box:
        connect("email", box.port, url=f"smtp+starttls://127.0.0.1:{box.port}", username="cad", secret="s3cr3t")
        page = send(dispatcher)
    assert (page["state"], box.envelopes) == ("failed", [])
