"""Previews and imports a roster over the REST API."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from plans.access import EDITING_ROLES, Member
from plans.roster.importing import Trial, import_roster, try_roster
from plans.tables.problems import TableError
from plans.web.guards import require_member
from plans.web.validation import valid

LISTED = 1_000


class RosterFileSerializer(serializers.Serializer):
    file = serializers.FileField(help_text="PDF, DOCX, XLSX, XLS, ODS, CSV or TSV.")


class RosterImportSerializer(RosterFileSerializer):
    stamp = serializers.CharField(
        required=False, help_text="A preview's stamp. If the plan has changed since: 409."
    )


class RosterNoteSerializer(serializers.Serializer):
    sheet = serializers.CharField()
    page = serializers.IntegerField(help_text="0 in a spreadsheet.")
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField()
    message = serializers.CharField()


class RosterCellSerializer(serializers.Serializer):
    column = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


class RosterChangeSerializer(serializers.Serializer):
    kind = serializers.CharField()
    name = serializers.CharField()
    action = serializers.CharField(help_text="added or changed")
    cells = RosterCellSerializer(many=True)


class RosterResultSerializer(serializers.Serializer):
    stamp = serializers.CharField(help_text="Names the state of the plan before the import.")
    totals = serializers.ListField(child=serializers.CharField())
    change_count = serializers.IntegerField()
    changes = RosterChangeSerializer(many=True, help_text=f"The first {LISTED}.")
    note_count = serializers.IntegerField()
    notes = RosterNoteSerializer(many=True, help_text=f"The first {LISTED}.")


class _RosterView(APIView):
    scope = "plans"
    callers = ("person",)
    parser_classes = [MultiPartParser]

    def sent(self, slug: str, form: type[serializers.Serializer]) -> tuple[Member, Any]:
        member = require_member(self.request, slug, *EDITING_ROLES)
        return member, valid(form, self.request.data)

    def handle_exception(self, error: Exception) -> Response:
        response = super().handle_exception(error)
        if isinstance(error, TableError):
            response.data["errors"] = error.by_place
        return response


class RosterPreviewView(_RosterView):
    @extend_schema(request=RosterFileSerializer, responses=RosterResultSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Say what importing a roster would change. Nothing is saved."""
        member, given = self.sent(slug, RosterFileSerializer)
        return _result(try_roster(member, given["file"]))


class RosterImportView(_RosterView):
    @extend_schema(request=RosterImportSerializer, responses=RosterResultSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Import a roster into the draft, all or nothing. A 400 lists errors by row and column."""
        member, given = self.sent(slug, RosterImportSerializer)
        file = given["file"]
        return _result(import_roster(member, file, file.name, stamp=given.get("stamp")))


def _result(trial: Trial) -> Response:
    notes = trial.preview.merge.notes
    result = {
        "stamp": trial.revision.stamp,
        "totals": trial.preview.totals,
        "change_count": len(trial.preview),
        "changes": trial.preview[:LISTED],
        "note_count": len(notes),
        "notes": notes[:LISTED],
    }
    return Response(RosterResultSerializer(result).data)
