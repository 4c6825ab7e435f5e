"""Agencies' message templates."""

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from alerts.origination.api.drafts import AlertsCall
from alerts.origination.api.serializers import ContentSerializer
from alerts.origination.models import MessageTemplate
from alerts.origination.wording import templates
from plans.web.guards import require_member


class TemplateSerializer(ContentSerializer):
    key = s.CharField(read_only=True)
    agency = s.CharField(max_length=64, help_text="Empty in the starter set.")
    name = s.CharField(max_length=80)


class Templates(AlertsCall):
    @extend_schema(responses=TemplateSerializer(many=True))
    def get(self, request: Request, slug: str) -> Response:
        member = require_member(request, slug, *templates.KEEPERS)
        found = [*templates.kept_by(member), *templates.starters_for(member)]
        return Response(TemplateSerializer(found, many=True).data)

    @extend_schema(request=TemplateSerializer, responses={201: TemplateSerializer})
    def post(self, request: Request, slug: str) -> Response:
        member = require_member(request, slug, *templates.KEEPERS)
        template = MessageTemplate(**self.given(TemplateSerializer))
        templates.save_template(member, template)
        return Response(TemplateSerializer(template).data, 201)


class OneTemplate(AlertsCall):
    @extend_schema(request=TemplateSerializer, responses=TemplateSerializer)
    def put(self, request: Request, slug: str, template_id: int) -> Response:
        member = require_member(request, slug, *templates.KEEPERS)
        stored = get_object_or_404(templates.kept_by(member), pk=template_id)
        template = MessageTemplate(pk=stored.pk, **self.given(TemplateSerializer))
        templates.save_template(member, template)
        return Response(TemplateSerializer(template).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, slug: str, template_id: int) -> Response:
        member = require_member(request, slug, *templates.KEEPERS)
        templates.delete_template(
            member, get_object_or_404(templates.kept_by(member), pk=template_id)
        )
        return Response(status=204)
