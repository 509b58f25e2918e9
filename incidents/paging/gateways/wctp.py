"""The Wireless Communication Transfer Protocol, version 1.3."""

from datetime import UTC, datetime
from xml.etree.ElementTree import Element, ParseError, SubElement, tostring

from defusedxml.ElementTree import fromstring

from incidents.paging.gateways import http
from incidents.paging.gateways.base import Gateway, Message, Undelivered, garbled
from incidents.paging.gateways.cutoff import Cutoff

PROLOGUE = b'<?xml version="1.0"?>\n<!DOCTYPE wctp-Operation SYSTEM "http://dtd.wctp.org/wctp-dtd-v1r3.dtd">\n'


def send(gateway: Gateway, message: Message, cutoff: Cutoff) -> None:
    answer = http.post(gateway.url, _request(gateway, message), {"Content-Type": "text/xml"}, cutoff)
    if answer.status != 200:
        raise answer.refusal()
    try:
        # Carriers name the DTD. It is never fetched, and an answer that declares entities is refused.
        operation = fromstring(answer.body)
    except (ParseError, ValueError, LookupError):
        raise garbled() from None
    if operation.find("wctp-Confirmation/wctp-Success") is not None:
        return
    failure = operation.find("wctp-Confirmation/wctp-Failure")
    if failure is None:
        raise garbled()
    code = failure.get("errorCode", "")
    reason = f"The gateway answered {code} {failure.get('errorText', '')}"
    raise Undelivered(reason, permanent=code.startswith(("3", "4", "5")))


def _request(gateway: Gateway, message: Message) -> bytes:
    operation = Element("wctp-Operation", wctpVersion="wctp-dtd-v1r3")
    submit = SubElement(operation, "wctp-SubmitRequest")
    header = SubElement(submit, "wctp-SubmitHeader", submitTimestamp=f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%S}")
    originator = SubElement(header, "wctp-Originator", senderID=gateway.username)
    if gateway.secret:
        originator.set("securityCode", gateway.secret)
    # An id may have 32 characters, so the part's number takes the place of the last few.
    SubElement(header, "wctp-MessageControl", messageID=f"{message.page_id.hex[:28]}{message.part:04}")
    SubElement(header, "wctp-Recipient", recipientID=message.address)
    SubElement(SubElement(submit, "wctp-Payload"), "wctp-Alphanumeric").text = message.text
    return PROLOGUE + bytes(tostring(operation, encoding="us-ascii"))
