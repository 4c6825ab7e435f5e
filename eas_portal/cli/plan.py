"""`eas-portal plan`: questions about a bundled plan, a plan file or a roster. Needs no server."""

import argparse
import re
from datetime import date
from pathlib import Path

from codec.errors import InputError
from eas_portal.cli.plan_calendar import print_calendar
from eas_portal.cli.plan_check import print_json, print_report
from eas_portal.cli.plan_read import configure_read
from plans.bundled import bundled_slugs, load_bundled
from plans.calendar.checks import findings_ahead
from plans.calendar.days import today_in
from plans.document import PlanDocument
from plans.document.file import MAX_FILE_BYTES, read_plan
from plans.proof.analysis import prove
from plans.proof.findings import listed
from plans.proof.mending import propose
from plans.roster.merging import roster_document
from plans.tables.documents import format_of
from plans.tables.text import read_bytes, read_text

HAS_ERRORS = 1
_FORMAT_LINE = re.compile(r"\bformat\W{1,20}eas-plan/")


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")
    summary = "find where a plan would fail; the exit status is 1 if there are errors"
    check = actions.add_parser("check", help=summary, description=summary.capitalize())
    add_plan_arguments(check)
    check.add_argument("--on", type=_day, metavar="DATE", help="judge waivers as of this day")
    check.add_argument(
        "--all", action="store_true", help="print more than a cause's first findings"
    )
    check.add_argument("--make-it-pass", action="store_true", help="propose new assignments")
    check.add_argument(
        "--likely-only", action="store_true", help="propose only those likely to be heard"
    )
    check.set_defaults(act=_check)
    summary = "list a year's tests, checked against the day and night rule"
    calendar = actions.add_parser("calendar", help=summary, description=summary.capitalize())
    add_plan_arguments(calendar)
    calendar.add_argument("--year", type=int, help="by default, this year")
    calendar.set_defaults(act=_calendar)
    configure_read(actions)


def add_plan_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "plan",
        metavar="SLUG_OR_FILE",
        help=f"a plan file, a roster, or {listed(bundled_slugs(), 'or')}",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(args: argparse.Namespace) -> int:
    return int(args.act(args))


def load_plan(slug_or_file: str) -> tuple[PlanDocument, list[str]]:
    """The plan, and any remarks on how a roster was read. A file's kind is told by its content."""
    if slug_or_file in bundled_slugs():
        return load_bundled(slug_or_file), []
    path = Path(slug_or_file)
    if not path.exists():
        raise InputError(
            f"{slug_or_file!r} is neither a file nor a bundled plan ({', '.join(bundled_slugs())})."
        )
    data = read_bytes(path, max_bytes=MAX_FILE_BYTES)
    is_binary = data.startswith(b"PK\x03\x04") or format_of(data)
    if path.suffix.lower() in (".yaml", ".yml") or (
        not is_binary and _FORMAT_LINE.search(read_text(data, max_bytes=MAX_FILE_BYTES))
    ):
        return read_plan(data), []
    roster = roster_document(data)
    return roster.document, [str(note) for note in roster.notes]


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a date like 2027-01-31") from None


def _calendar(args: argparse.Namespace) -> int:
    document, _ = load_plan(args.plan)
    return print_calendar(document, args.year, as_json=args.json)


def _check(args: argparse.Namespace) -> int:
    document, remarks = load_plan(args.plan)
    on = args.on or today_in(document)
    proof = prove(document, on).with_findings(findings_ahead(document, on))
    asked = args.make_it_pass or args.likely_only
    proposal = propose(proof, likely_only=args.likely_only) if asked else None
    if args.json:
        print_json(proof, remarks, proposal)
    else:
        print_report(proof, remarks, proposal, in_full=args.all)
    return 0 if proof.passes else HAS_ERRORS
