"""`eas-portal cap`: judge a CAP alert, and give its EAS header and text."""

import argparse
import json
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from codec.cap import certificates
from codec.cap.conversion import eas_text
from codec.cap.judgement import Judgement, judge
from codec.cap.parsing import MAX_BYTES
from codec.errors import InputError
from codec.same.sender import sender_fault
from eas_portal.cli.at_option import parse_at
from eas_portal.cli.files import read_at_most
from plans.places.table import place, place_name


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a CAP 1.1 or 1.2 alert; - is standard input")
    parser.add_argument("--station", required=True, metavar="ID", help="the ID for the header")
    parser.add_argument("--at", metavar="ISO_TIME", help="judge at this time (default: now)")
    parser.add_argument("--zone", help="the text's time zone (default: that of the first place)")
    parser.add_argument("--language", choices=("en", "es"), default="en", help="of the text")
    parser.add_argument(
        "--trust",
        action="append",
        default=[],
        type=Path,
        metavar="CERTIFICATE",
        help="a trusted signer's certificate; may be repeated",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(args: argparse.Namespace) -> int:
    if fault := sender_fault(args.station):
        raise InputError(f"--station: {fault}")
    at, zone = parse_at(args.at) or datetime.now(UTC), _zone(args.zone)
    trusted = [
        certificates.read_certificate(read_at_most(path, certificates.MAX_FILE_BYTES))
        for path in args.trust
    ]
    judgement = judge(read_at_most(Path(args.file), MAX_BYTES), station=args.station, at=at)
    signer = judgement.certificate
    report = {
        "outcome": judgement.outcome,
        "reason": judgement.reason,
        "header": str(judgement.header) if judgement.header else None,
        "text": _text(judgement, zone, args.language),
        "signature": judgement.signature,
        "trusted": signer is not None and signer in trusted and certificates.valid_at(signer, at),
        "signer": certificates.name_of(signer) if signer else None,
        "fingerprint": certificates.fingerprint_of(signer) if signer else None,
    }
    print(json.dumps(report) if args.json else _for_people(report))
    return 0


def _zone(name: str | None) -> ZoneInfo | None:
    try:
        return ZoneInfo(name) if name else None
    except (KeyError, ValueError, OSError):
        raise InputError(f"--zone: {name!r} is not a zone such as America/Chicago") from None


def _text(judgement: Judgement, zone: ZoneInfo | None, language: str) -> str | None:
    message, header = judgement.message, judgement.header
    if message is None or header is None:
        return None
    first = place(f"0{header.locations[0][1:]}")
    local = first.time_zones[0] if first and first.time_zones else None
    return eas_text(message, header, zone=zone or local, place_name=place_name, language=language)


def _for_people(report: dict[str, Any]) -> str:
    signature = report["signature"]
    if report["signer"]:
        trust = "trusted" if report["trusted"] else "not a trusted signer"
        signature += f", by {report['signer']} ({trust})"
    rows = {
        report["outcome"].capitalize(): report["reason"],
        "Signature": signature,
        "Header": report["header"],
        "Text": report["text"],
    }
    lines = (f"{label + ':':<11}{value}" for label, value in rows.items() if value)
    # A stranger's text must not carry control codes to the terminal.
    return "\n".join("".join(filter(str.isprintable, line)) for line in lines)
