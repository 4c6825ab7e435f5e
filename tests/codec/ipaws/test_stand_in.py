import socket
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from codec.cap.writing import write_message
from codec.ipaws import requests
from codec.ipaws.answers import read_answer
from codec.ipaws.permissions import Permissions, read_permissions
from codec.ipaws.soap import Fault, Item, read_items
from codec.ipaws.stand_in import server
from codec.ipaws.stand_in.service import Service
from tests.codec.ipaws.parties import COG_ID, credential, logon, message, running_stand_in


def ask(service, request):
    return service.answer(request.headers["SOAPAction"], request.body)


def post(service, cap, who=None):
    return read_answer(ask(service, requests.post_request(write_message(cap), who or logon())))


def rejected(answer):
    return [status.code for status in answer.rejections]


def test_it_takes_a_message_once_and_a_cancellation_where_that_went():
    service, first = Service(), message()
    cancel = replace(
        first, identifier="c", message_type="Cancel", infos=(), references=(first.reference,)
    )
    assert rejected(post(service, cancel)) == ["307"]
    sent = {"EAS": "sent", "CMAS": "sent", "NWEM": "not_sent", "PUBLIC": "sent"}
    assert post(service, first).channels == sent
    assert rejected(post(service, first)) == ["999"]
    assert post(service, cancel).channels == sent
    assert [arrival.rang_phones for arrival in service.taken] == [True, False]


def test_it_applies_the_rules_and_the_cogs_profile():
    service = Service()
    old = message(at=datetime.now(UTC) - timedelta(minutes=6))
    assert rejected(post(service, old)) == ["303"]
    assert post(service, message(severity="Minor")).channels["CMAS"] == "refused"
    limits = Permissions("County", events=(("EAS", "FRW"),), places=("006000",))
    service.cogs[COG_ID] = limits
    answer = post(service, message(identifier="fire-2"))
    assert (answer.channels["EAS"], answer.has("615")) == ("sent", True)
    profile = ask(service, requests.question(requests.GET_PROFILE, logon()))
    assert read_permissions(read_items(profile)) == limits
    pong = ask(service, requests.question("getAck", logon()))
    assert read_items(pong) == [Item("ACK", "PONG")]


def test_it_verifies_the_alerts_signature_and_the_certificate(monkeypatch):
    service = Service()
    with pytest.raises(Fault, match="does not belong"):
        post(service, message(), replace(logon(), credential=credential(7)))
    with time_machine.travel(timedelta(days=1200)), pytest.raises(Fault, match="expired"):
        post(service, message())
    sign = requests.sign
    monkeypatch.setattr(requests, "sign", lambda *given: sign(*given).replace(b"Folsom", b"Galt"))
    assert rejected(post(service, message())) == ["208"]


def test_it_hangs_up_on_a_caller_that_never_finishes(monkeypatch):
    monkeypatch.setattr(server, "CONNECTION_SECONDS", 0.1)
    with (
        running_stand_in() as stand_in,
        socket.create_connection(("127.0.0.1", stand_in.server_port), timeout=30) as caller,
    ):
        assert caller.recv(100) == b""
