"""Keeps each request and answer, whole, in the journal."""

from typing import Any

from django.db.models import QuerySet

from alerts.ipaws.client import Exchange
from alerts.ipaws.cogs import Connection
from codec.ipaws.answers import Answer
from codec.ipaws.requests import Request
from plans import journal
from plans.journal.models import JournalEntry
from plans.models import Plan

REQUEST, ANSWER = "ipaws.request", "ipaws.answer"


def request(plan: Plan, subject: Any, summary: str, connection: Connection, sent: Request) -> None:
    details = {"url": connection.url, "cog": connection.cog.cog_id, "body": _text(sent.body)}
    journal.record(plan, None, REQUEST, summary, subject=subject, **details)


def answer(plan: Plan, subject: Any, result: Exchange[Answer]) -> None:
    summary = result.cause
    if result.answer:
        codes = ", ".join(f"{s.channel} {s.code}" for s in result.answer.statuses)
        summary = f"IPAWS answered: {codes[:500]}."
    details = {"ending": result.ending, "body": _text(result.body)}
    journal.record(plan, None, ANSWER, summary, subject=subject, **details)


def entries(plan: Plan) -> QuerySet[JournalEntry]:
    return plan.journal.filter(action__in=(REQUEST, ANSWER)).order_by("id")


def _text(body: bytes) -> str:
    return body.decode(errors="backslashreplace").replace("\0", "\\x00")  # PostgreSQL holds no NUL
