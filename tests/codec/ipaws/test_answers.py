from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from codec.cap.parsing import CapError
from codec.ipaws.answers import SENT, Answer, Status, items_of, read_answer
from codec.ipaws.soap import Fault, write_fault, write_items
from tests.outside import reference

PHONES_TOOK_IT = Status("CMAS", "600", False, "Ack")


def written(*statuses):
    return write_items("postCAPResponseTypeDef", items_of("fire-1", statuses))


@pytest.mark.parametrize(
    ("name", "eas", "cmas", "nwem", "public"),
    [
        ("accepted", "sent", "sent", "not_sent", "not_sent"),
        ("eas_not_sent_without_error", "not_sent", "sent", "not_sent", "sent"),
        ("wea_refused", "sent", "refused", "not_sent", "sent"),
        ("bad_signature", *["refused"] * 4),
        ("bad_reference", *["refused"] * 4),
    ],
)
def test_each_shared_answer(name, eas, cmas, nwem, public):
    data = reference(f"ipaws/response_{name}.xml").read_bytes()
    answer = read_answer(data)
    assert answer.channels == {"EAS": eas, "CMAS": cmas, "NWEM": nwem, "PUBLIC": public}
    assert len(answer.statuses) == data.count(b"CHANNELNAME")


@pytest.mark.parametrize(
    ("statuses", "outcome"),
    [
        ([Status("CMAS", "699", False, "Ack")], "unknown"),
        ([Status("CMAS", "500", False, "Ack")], "unknown"),
        ([Status("CMAS", "699", True, "?")], "refused"),
        ([Status("CMAS", "600", True, "Ack")], "refused"),
        ([Status("CMAS", "600", None, "Ack")], "unknown"),
        ([Status("CAPEXCH", "200", False, "Ack")], "unknown"),
        ([PHONES_TOOK_IT, Status("CMAS", "615", True, "")], "unknown"),
        ([PHONES_TOOK_IT, Status("IPAWS", "399", True, "")], "unknown"),
        ([PHONES_TOOK_IT, Status("a", "104", True, "")], "refused"),
        ([PHONES_TOOK_IT, Status("a", "11", False, "")], "unknown"),
        ([PHONES_TOOK_IT, Status("a", "104", True, ""), Status("b", "10", False, "")], "sent"),
    ],
)
def test_only_a_known_acknowledgement_is_success(statuses, outcome):
    assert Answer(tuple(statuses)).channels["CMAS"] == outcome


def test_a_fault_and_the_answer_of_2011_are_no_answers():
    with pytest.raises(Fault, match="expired"):
        read_answer(write_fault(Fault("Server", "The certificate has expired.")))
    for data in (write_items("postCAPResponseTypeDef", []), b"<html/>", b"", b" " * 300_000):
        with pytest.raises(CapError):
            read_answer(data)


codes = st.sampled_from([*SENT.values(), "10", "200", "208", "401", "615", "7"])
channels = st.sampled_from([*SENT, "CAPEXCH", "IPAWS", "carrier"])


@given(st.lists(st.builds(Status, channels, codes, st.booleans(), st.just("Ack")), min_size=1))
def test_any_answer_reads_back_and_is_sent_only_with_its_own_code(statuses):
    answer = read_answer(written(*statuses))
    assert list(answer.statuses) == statuses
    for channel, outcome in answer.channels.items():
        assert outcome != "sent" or Status(channel, SENT[channel], False, "Ack") in statuses


@given(st.integers(0, 1500), st.integers(1, 300), st.binary(max_size=4))
def test_a_damaged_refusal_is_never_read_as_sent(start, length, put):
    data = written(Status("CMAS", "615", True, "no"), Status("EAS", "500", False, "Ack"))
    with suppress(CapError):
        assert read_answer(data[:start] + put + data[start + length :]).channels["CMAS"] != "sent"
