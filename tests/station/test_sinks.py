import os
import socket
import termios
import threading
from dataclasses import replace

import pytest

from codec.errors import InputError
from station.message import Message
from station.sinks import Command, CommandFailed, Interrupted, Port, SinkFailed


@pytest.fixture
def message(portal):
    return Message.from_feed(portal.publish(text="“Salga” de Cañón\x03\x02 Road.\nNow."))


def test_the_command_gets_the_text_as_text(message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "Leave `now`; $HOME isn't safe\0"
    Command('printf %s "$EAS_TEXT|$EAS_EVENT|$EAS_FILE" > out').send(
        replace(message, text=text), tmp_path / "a.wav", threading.Event()
    )
    assert (tmp_path / "out").read_text() == f"{text[:-1]}|EVI|{tmp_path}/a.wav"


def test_a_command_gives_way_when_interrupted_or_overdue(message):
    interrupt = threading.Event()
    with pytest.raises(CommandFailed, match="ran past"):
        Command("sleep 600", seconds=0).send(message, None, interrupt)
    interrupt.set()
    with pytest.raises(Interrupted):
        Command("sleep 600").send(message, None, interrupt)


def test_a_character_generator_gets_one_clean_frame_over_tcp(message):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = Port(f"tcp://127.0.0.1:{listener.getsockname()[1]}", framed=True)
        port.send(message, None, threading.Event())
        with listener.accept()[0] as connection:
            frame = connection.recv(999)
    assert frame == b'\x021An alert has been issued. "Salga" de Canon Road. Now.\x03'


def test_a_serial_port_gets_the_header_and_the_crawl_at_1200_baud(message):
    far, near = os.openpty()
    Port(os.ttyname(near), framed=False).send(message, None, threading.Event())
    assert os.read(far, 999).startswith(f"{message.header}\r\nAn alert has".encode())
    assert termios.tcgetattr(near)[5] == termios.B1200
    os.close(far)
    os.close(near)


def test_a_port_that_is_not_there_says_so(message, tmp_path):
    with pytest.raises(SinkFailed, match="Could not write"):
        Port(str(tmp_path / "tty"), framed=False).send(message, None, threading.Event())


@pytest.mark.parametrize("address", ["udp://127.0.0.1:1", "tcp://127.0.0.1", "tcp://127.0.0.1:x"])
def test_a_mistyped_port_is_refused_before_an_alert_needs_it(address):
    with pytest.raises(InputError, match="not a port"):
        Port(address, framed=False)


def test_a_fraction_in_the_crawl_keeps_its_value(message):
    crawl = Port("tty", framed=True).encode(replace(message, text="1½ miles, 2⅓ feet, \u221210°F"))
    assert crawl.endswith(b" 1 1/2 miles, 2 1/3 feet, -10F\x03")
