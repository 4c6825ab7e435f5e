"""Drawing on a state plan over the REST API."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from plans.access import EDITING_ROLES
from plans.state_plan.offers import Offer, offer_at, stamp_of, state_plans_for, take_up
from plans.web.guards import require_member
from plans.web.validation import valid


class StatePlanChoiceSerializer(serializers.Serializer):
    state = serializers.SlugField(required=False, help_text="By default, the one in use.")


class StatePlanTakeUpSerializer(serializers.Serializer):
    state = serializers.SlugField(allow_blank=True, help_text="Blank to stop drawing on one.")
    stamp = serializers.CharField(required=False, help_text="If either plan has changed: 409.")


class StatePlanShiftSerializer(serializers.Serializer):
    was = serializers.CharField()
    now = serializers.CharField()
    is_worse = serializers.BooleanField()
    stations = serializers.ListField(child=serializers.CharField())


class StatePlanTestSerializer(serializers.Serializer):
    name = serializers.CharField()
    was = serializers.CharField(allow_blank=True)
    now = serializers.CharField(allow_blank=True)


class StatePlanChangeSerializer(serializers.Serializer):
    section = serializers.CharField()
    key = serializers.CharField()
    action = serializers.CharField()


class StatePlanEffectSerializer(serializers.Serializer):
    revision = serializers.IntegerField(allow_null=True, help_text="The state plan's.")
    notes = serializers.ListField(child=serializers.CharField())
    paths = StatePlanShiftSerializer(many=True)
    tests = StatePlanTestSerializer(many=True)
    changes = StatePlanChangeSerializer(many=True)


class StatePlanSerializer(serializers.Serializer):
    state = serializers.CharField(allow_null=True)
    choices = serializers.ListField(child=serializers.CharField())
    stamp = serializers.CharField(allow_null=True)
    effect = StatePlanEffectSerializer(allow_null=True)


def _effect(offer: Offer) -> dict[str, Any]:
    return {
        "revision": offer.state and offer.state.number,
        "notes": offer.drawing.notes,
        "paths": offer.effect.shifts,
        "tests": offer.effect.tests,
        "changes": offer.changes,
    }


class StatePlanView(APIView):
    scope, callers = "plans", ("person",)

    @extend_schema(parameters=[StatePlanChoiceSerializer], responses=StatePlanSerializer)
    def get(self, request: Request, slug: str) -> Response:
        """The state plans on offer, and what one of them would change. Nothing is saved."""
        draft = require_member(request, slug, *EDITING_ROLES).plan.working_revision()
        document, asked = draft.document, valid(StatePlanChoiceSerializer, request.query_params)
        state = asked.get("state") or document.settings.state_plan
        offer = offer_at(document, state) if state else None
        answer = {
            "state": state,
            "choices": [each.plan.slug for each in state_plans_for(document)],
            "stamp": offer and stamp_of(draft, offer),
            "effect": offer and _effect(offer),
        }
        return Response(StatePlanSerializer(answer).data)

    @extend_schema(request=StatePlanTakeUpSerializer, responses=StatePlanEffectSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Put the state plan's entry points, paths and tests in the draft."""
        member = require_member(request, slug, *EDITING_ROLES)
        given = valid(StatePlanTakeUpSerializer, request.data)
        offer = take_up(member, given["state"], stamp=given.get("stamp"))
        return Response(StatePlanEffectSerializer(_effect(offer)).data)
