"""`eas-portal ipaws`: check a CAP file against IPAWS's rules, post one, or run the stand-in."""

import argparse
import json
import os
import sys
import time
from dataclasses import asdict
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from alerts.ipaws.client import ANSWER_SECONDS, Exchange, exchange
from alerts.outbound import Guard
from alerts.outbound.guard import parse_url
from codec.cap.certificates import MAX_FILE_BYTES, CertificateError, valid_at
from codec.cap.channels import CHANNELS, PUBLIC_FEED
from codec.cap.parsing import MAX_BYTES, parse_xml
from codec.cap.reading import read_message
from codec.errors import InputError
from codec.ipaws import rules
from codec.ipaws.answers import MEANINGS, SENT, Answer, read_answer
from codec.ipaws.keystore import cog_id_in, read_keystore
from codec.ipaws.requests import Logon, post_request
from codec.ipaws.stand_in.server import FAILURES, StandIn
from eas_portal.cli.at_option import parse_at
from eas_portal.cli.files import read_at_most

PASSWORD, KEY_PASSWORD = "EAS_KEYSTORE_PASSWORD", "EAS_KEY_PASSWORD"
MAX_SECONDS = 300
# Whoever runs the command names the address, and could reach it by any other program.
_ANYWHERE = Guard.allowing(["0.0.0.0/0", "::/0"])
_WITHOUT_ANSWER = {"refused": "refused", "not_taken": "not_sent", "lost": "unknown"}


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    post = actions.add_parser(
        "post",
        help="sign a CAP file and post it, once",
        epilog=f"The keystore's password is in {PASSWORD}; the key's, if it differs, in "
        f"{KEY_PASSWORD}. At FEMA's production address, this alerts the public.",
    )
    check = actions.add_parser("check", help="list the rules of IPAWS that a CAP file breaks")
    for each in (post, check):
        each.add_argument("file", type=Path, metavar="FILE", help="a CAP 1.2 alert")
        each.add_argument("--json", action="store_true", help="print one JSON object")
    post.add_argument("--url", required=True, help="the address that FEMA gave you")
    post.add_argument("--cog", required=True, type=int, metavar="ID", help="the COG ID")
    post.add_argument("--user", required=True, metavar="NAME", help="the logon user")
    post.add_argument("--keystore", required=True, type=Path, metavar="FILE", help="JKS or .p12")
    post.add_argument(
        "--seconds", type=float, default=ANSWER_SECONDS, help="how long to wait for the answer"
    )
    check.add_argument("--at", metavar="ISO_TIME", help="judge at this time (default: now)")
    stand_in = actions.add_parser("stand-in", help="answer as IPAWS would, reaching nobody")
    stand_in.add_argument("--port", type=int, default=0, help="on 127.0.0.1; default: a free one")
    stand_in.add_argument("--fail", choices=FAILURES, default="", help="fail each request so")


def run(args: argparse.Namespace) -> int:
    return {"post": _post, "check": _check, "stand-in": _stand_in}[args.action](args)


def _post(args: argparse.Namespace) -> int:
    if not 0 < args.seconds <= MAX_SECONDS:
        raise InputError(f"--seconds: give more than 0, and at most {MAX_SECONDS}")
    parse_url(args.url)
    alert, now = parse_xml(read_at_most(args.file, MAX_BYTES)), datetime.now(UTC)
    message, logon = read_message(alert), _logon(args)
    request = post_request(alert, logon)
    # The rules are second-hand and IPAWS is the judge, so a breach stops nothing.
    warnings = [breach.text for breach in rules.breaches(message, now)]
    if cog_id_in(logon.credential.certificate) != logon.cog_id:
        warnings.append(f"The certificate is not named IPAWSOPEN{logon.cog_id}.")
    if not valid_at(logon.credential.certificate, now):
        warnings.append("The certificate has expired, or is not valid yet.")
    result = exchange(args.url, request, read_answer, _ANYWHERE, args.seconds)
    report = _report(result) | {"identifier": message.identifier, "warnings": warnings}
    _print(json.dumps(report) if args.json else _for_people(report))
    if result.cause:
        _print(f"eas-portal ipaws: {result.cause}", file=sys.stderr)
    outcomes = set(report["channels"].values())
    return 0 if "sent" in outcomes and outcomes <= {"sent", "not_sent"} else 1


def _logon(args: argparse.Namespace) -> Logon:
    data = read_at_most(args.keystore, MAX_FILE_BYTES)
    passwords = (os.environ.get(name, "") for name in (PASSWORD, KEY_PASSWORD))
    try:
        return Logon(args.cog, args.user, read_keystore(data, *passwords))
    except CertificateError as error:
        where = f" The passwords are read from {PASSWORD} and {KEY_PASSWORD}."
        hint = where if "password" in str(error) else ""
        raise InputError(f"{args.keystore}: {error}{hint}") from None


def _report(result: Exchange[Answer]) -> dict[str, Any]:
    if result.answer is None:
        channels = dict.fromkeys(SENT, _WITHOUT_ANSWER[result.ending])
        return {"channels": channels, "statuses": [], "error": result.cause}
    statuses = [asdict(s) | {"meaning": MEANINGS.get(s.code, "")} for s in result.answer.statuses]
    return {"channels": result.answer.channels, "statuses": statuses, "error": None}


def _for_people(report: dict[str, Any]) -> str:
    names = CHANNELS | {PUBLIC_FEED: "IPAWS's public feed"}
    lines = [f"Warning: {text}" for text in report["warnings"]]
    for channel, outcome in report["channels"].items():
        lines.append(f"{names[channel] + ':':<28}{outcome.replace('_', ' ')}")
    lines += [
        "  {channel} {code} {text} {meaning}".format(**s).rstrip() for s in report["statuses"]
    ]
    return "\n".join(lines)


def _check(args: argparse.Namespace) -> int:
    message = read_message(parse_xml(read_at_most(args.file, MAX_BYTES)))
    found = rules.breaches(message, parse_at(args.at) or datetime.now(UTC))
    if args.json:
        _print(json.dumps({"breaches": [asdict(breach) for breach in found]}))
    else:
        lines = (f"{'Error' if b.refused else 'Warning'} ({b.channel}): {b.text}" for b in found)
        _print("\n".join(lines) or "It breaks none of the rules that are known here.")
    return int(any(breach.refused for breach in found))


def _stand_in(args: argparse.Namespace) -> int:
    try:
        stand_in = StandIn(args.port).start()
    except (OSError, OverflowError) as error:
        raise InputError(f"cannot listen on port {args.port} ({error}); try --port") from error
    stand_in.failure = args.fail
    _print(f"A stand-in for IPAWS, which reaches nobody, is at {stand_in.url}")
    shown = datetime.now(UTC)
    while True:
        time.sleep(0.2)
        for arrival in [each for each in list(stand_in.service.arrivals) if each.at > shown]:
            _print(f"{arrival.message.identifier} {json.dumps(arrival.answer.channels)}")
            shown = arrival.at


def _print(text: str, file: Any = None) -> None:
    """Another system's words must not carry control codes to the terminal."""
    print("".join(c for c in text if c.isprintable() or c == "\n"), file=file, flush=True)
