"""A portal and racks as real processes, with a signer that is trusted for national messages."""

import os
import sys
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from pathlib import Path

from codec.cap.certificates import make_credential, pem_of
from codec.cap.parsing import parse_xml
from codec.cap.signature import sign
from tests.alerts.delivery.live.streams import with_stream
from tests.codec.cap.documents import document
from tests.fixtures.processes import Portal, RedisServer, eventually, free_port, postgres_database
from tests.outside import ROOT

SLUG = "sacramento-sierra"
SET_UP = """
import json, os, pathlib
from django.core.management import call_command
from alerts.cap.incoming.trust import Trust, trust_signer
from codec.cap.certificates import read_certificate
from eas_portal.demo.accounts import make_credentials
from plans.bundled import load_bundled
from plans.revisions.install import install_plan
call_command("migrate", verbosity=0, skip_checks=True)
folder = pathlib.Path(os.environ["EAS_DATA_DIR"])
plan = install_plan(load_bundled("sacramento-sierra"))
(folder / "demo-credentials.json").write_text(json.dumps(make_credentials(plan)))
trust_signer(plan, None, read_certificate((folder / "signer.pem").read_bytes()), Trust.NATIONAL)
"""


class Installation:
    """Scaled out, it has two web processes and a worker. Its racks use the second web process."""

    def __init__(self, stack: ExitStack, folder: Path, *, scaled_out: bool):
        self._stack, self._folder, self._sent = stack, folder, 0
        settings = {"EAS_ALLOWED_NETWORKS": "127.0.0.1/32"}
        if scaled_out:
            settings["DATABASE_URL"] = stack.enter_context(postgres_database())
            settings["REDIS_URL"] = stack.enter_context(RedisServer()).url
        self.portal = portal = stack.enter_context(Portal(folder / "portal", **settings))
        self._start = datetime.now(UTC).replace(microsecond=0)
        self._signer = make_credential("National source", self._start - timedelta(days=1))
        (portal.folder / "signer.pem").write_text(pem_of(self._signer.certificate))
        assert portal.start("manage", "shell", "-v0", "-c", SET_UP).wait() == 0, portal.output
        self.worker = portal.start("worker") if scaled_out else None
        self.rack_port = free_port() if scaled_out else portal.port
        for port in {portal.port, self.rack_port}:
            portal.serve(port=port)
        self._chair = stack.enter_context(portal.api("chair"))

    def token(self, call_sign):
        return self.portal.credentials["stations"][call_sign]["token"]

    def start_rack(self, call_sign, *options, code=ROOT):
        """Runs the client in `code`, and gives it once it is connected."""
        folder = self._folder / call_sign
        environment = {"EAS_TOKEN": self.token(call_sign), "PYTHONPATH": os.fspath(code)}
        command = (sys.executable, "-m", "eas_portal")
        rack = self._stack.enter_context(Portal(folder, command, folder, **environment))
        rack.start("station", "--portal", f"http://127.0.0.1:{self.rack_port}", *options)
        eventually(lambda: "Connected as" in rack.output)
        return rack

    def national_message(self, stream_url):
        """Each has a minute of its own, and so a header of its own."""
        self._sent += 1
        sent = self._start - timedelta(minutes=self._sent)
        data = document(identifier=f"n{self._sent}", sent=sent, **with_stream(stream_url))
        return sign(parse_xml(data), self._signer)

    def send(self, message):
        self._chair.post(f"plans/{SLUG}/cap/", content=message).raise_for_status()
