"""Holds a plan against the public lists over the REST API."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from plans.access import EDITING_ROLES
from plans.public_data.lists import MAX_FILES, read_lists
from plans.public_data.proposals import Kind
from plans.public_data.review import picked, review, save
from plans.revisions.drafts import DraftMoved
from plans.tables.text import read_bytes
from plans.web.guards import require_member
from plans.web.validation import valid


class PublicListsSerializer(serializers.Serializer):
    files = serializers.ListField(child=serializers.FileField(), min_length=1, max_length=MAX_FILES)
    take = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        help_text="The ids or kinds of the proposals to save. Without it, nothing is saved.",
    )
    stamp = serializers.CharField(required=False, help_text="If the plan has changed since: 409.")


class PublicProposalSerializer(serializers.Serializer):
    id = serializers.CharField()
    kind = serializers.CharField(help_text=", ".join(Kind))
    section = serializers.CharField()
    key = serializers.CharField()
    text = serializers.CharField()


class PublicAccountSerializer(serializers.Serializer):
    name = serializers.CharField()
    found = serializers.CharField()
    passed_over = serializers.DictField(child=serializers.IntegerField())
    faults = serializers.ListField(child=serializers.CharField())


class PublicReviewSerializer(serializers.Serializer):
    stamp = serializers.CharField()
    files = PublicAccountSerializer(many=True)
    proposals = PublicProposalSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField())
    saved = serializers.CharField(allow_blank=True)


class PublicDataView(APIView):
    scope, callers = "plans", ("person",)
    parser_classes = [MultiPartParser]

    @extend_schema(request=PublicListsSerializer, responses=PublicReviewSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Say what the FCC's and the NWS's lists would change, and save what is asked for."""
        member = require_member(request, slug, *EDITING_ROLES)
        given, revision = valid(PublicListsSerializer, request.data), member.plan.working_revision()
        if given.get("stamp", revision.stamp) != revision.stamp:
            raise DraftMoved
        lists = read_lists((file.name, read_bytes(file)) for file in given["files"])
        found, take = review(revision.document, lists), given.get("take", [])
        answer = {
            "stamp": revision.stamp,
            "files": lists.accounts,
            "proposals": found.proposals,
            "notes": found.notes,
            "saved": save(member, revision, chosen) if (chosen := picked(found, take)) else "",
        }
        return Response(PublicReviewSerializer(answer).data)
