"""A plan's people, and the page that an invitation leads to."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.contrib.auth.password_validation import password_validators_help_texts
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from django_otp import device_classes

from codec.errors import InputError
from plans.access import Member
from plans.document import PlanDocument
from plans.models import Membership, Plan, Role
from plans.web.forms import show_error
from plans.web.guards import for_roles
from plans.web.paging import page_of
from plans.workbench import people
from plans.workbench.people import Grant
from plans.workbench.tabling import (
    Column,
    export_form,
    export_rows,
    headings,
    search_terms,
    sorted_rows,
)
from plans.workbench.wording import name_of, reference

ROLE_PURPOSES = {
    Role.READER: "reads the public copy of the plan",
    Role.STATION: "keeps one station's log and feed",
    Role.ORIGINATOR: "sends alerts for an office",
    Role.APPROVER: "is the second person for an office's alerts",
    Role.EDITOR: "edits the draft",
    Role.CHAIR: "edits, publishes and invites people",
}


class GrantForm(forms.Form):
    person = forms.ModelChoiceField(
        User.objects.none(), label="Who", required=False, empty_label="Someone new, by email"
    )
    email = forms.EmailField(label="Email address", required=False, max_length=254)
    role = forms.ChoiceField(
        label="Role",
        choices=[(role.value, f"{role.label}: {does}") for role, does in ROLE_PURPOSES.items()],
        initial=Role.READER,
        widget=forms.RadioSelect,
    )
    official = forms.CharField(
        label="Office that they act for", required=False, widget=forms.Select
    )
    station = forms.CharField(label="Call sign of their station", required=False, max_length=64)
    signatory = forms.CharField(
        label="Signs revisions as",
        help_text="A signatory can read drafts, whatever their role.",
        required=False,
        widget=forms.Select,
    )

    def __init__(self, plan: Plan, document: PlanDocument, data: Any) -> None:
        super().__init__(data)
        person: Any = self.fields["person"]
        person.queryset = (
            User.objects.filter(memberships__plan=plan).distinct().order_by("username")
        )
        for name, section in (("official", "officials"), ("signatory", "signatories")):
            options = [(each.key, name_of(document, each)) for each in document.records(section)]
            self.fields[name].widget.choices = [("", "None"), *options]

    def clean(self) -> None:
        if not (self.cleaned_data.get("person") or self.data.get("email")):
            self.add_error("email", "Give the address to send the invitation to.")

    def grant(self) -> Grant:
        return Grant(
            *(self.cleaned_data[name] for name in ("role", "official", "station", "signatory"))
        )


@never_cache
@for_roles(Role.CHAIR)
def people_page(request: HttpRequest, member: Member) -> HttpResponse:
    plan, document = member.plan, member.plan.working_revision().document
    form = GrantForm(plan, document, request.POST or None)
    context: dict[str, Any] = {"plan": plan}
    if form.is_valid():
        try:
            if person := form.cleaned_data["person"]:
                people.give_role(plan, member.user, person, form.grant())
                messages.success(request, f"{person} has the role now.")
                return redirect(request.path)
            invited, link, mailed = people.invite(member, form.cleaned_data["email"], form.grant())
        except InputError as error:
            show_error(form, error)
        else:
            context |= {"invited": invited, "link": link, "mailed": mailed}
            form = GrantForm(plan, document, None)
    protected = _with_second_factor(plan)
    columns = _columns(document, protected)
    rows = sorted_rows(_members(request, plan), columns, request.GET.get("sort", ""))
    if export := export_form(request):
        return export_rows(export, f"{plan.slug}-people", "People", columns, rows)
    page = page_of(request, rows)
    role = request.GET.get("role")
    context |= {
        "form": form,
        "page": page,
        "protected": protected,
        "total": people.roles_in(plan).count(),
        "headings": headings(request, columns),
        "filters": [{"name": "role", "title": "Role", "options": Role.choices, "value": role}],
        "rows": [(each, _acts_for(document, each, each.participant)) for each in page],
        "invitations": [
            (each, _acts_for(document, each, each.station))
            for each in people.open_invitations().filter(plan=plan)
        ],
    }
    return render(request, "workbench/people.html", context)


def _members(request: HttpRequest, plan: Plan) -> QuerySet[Membership]:
    rows = people.roles_in(plan).select_related("user", "participant")
    rows = rows.order_by("user__username", "id")
    for term in search_terms(request):
        rows = rows.filter(
            Q(user__username__icontains=term)
            | Q(user__email__icontains=term)
            | Q(participant__call_sign__icontains=term)
        )
    return rows.filter(role=role) if (role := request.GET.get("role")) else rows


def _with_second_factor(plan: Plan) -> set[int]:
    members = {"user__memberships__plan": plan, "confirmed": True}
    kinds = (kind.objects.filter(**members) for kind in device_classes())
    return {user for devices in kinds for user in devices.values_list("user", flat=True)}


def _columns(document: PlanDocument, protected: set[int]) -> dict[str, Column]:
    return {
        "person": Column("Person", lambda each: each.user, ("user__username",)),
        "email": Column("Email", lambda each: each.user.email, ("user__email",)),
        "role": Column("Role", lambda each: each.get_role_display(), ("role",)),
        "for": Column(
            "For",
            lambda each: _acts_for(document, each, each.participant),
            ("participant__call_sign", "official", "signatory"),
        ),
        "factor": Column(
            "Second factor", lambda each: "Yes" if each.user_id in protected else "No"
        ),
    }


def _acts_for(document: PlanDocument, holder: Any, station: Any) -> str:
    parts = [str(station or ""), reference(document, ("officials",), holder.official).text]
    if holder.signatory:
        parts.append(f"signs as {reference(document, ('signatories',), holder.signatory).text}")
    return "; ".join(filter(None, parts))


@require_POST
@for_roles(Role.CHAIR)
def take_role(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    membership = get_object_or_404(member.plan.memberships, pk=number)
    try:
        people.take_role(member, membership)
    except InputError as error:
        messages.error(request, str(error))
        return redirect("plan-people", member.plan.slug)
    messages.success(request, f"Removed {membership}.")
    if membership.user == member.user and membership.role == Role.CHAIR:
        return redirect("plan-list")
    return redirect("plan-people", member.plan.slug)


@require_POST
@for_roles(Role.CHAIR)
def withdraw(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    people.withdraw(member, get_object_or_404(member.plan.invitations, pk=number))
    messages.success(request, "The invitation is withdrawn, and its link no longer works.")
    return redirect("plan-people", member.plan.slug)


class JoinForm(UserCreationForm):
    def __init__(self, data: Any) -> None:
        super().__init__(data, label_suffix="")
        self.fields["username"].help_text = "Letters, digits and @ . + - _"
        self.fields["password1"].help_text = " ".join(password_validators_help_texts())


@login_not_required
@never_cache
def invitation_page(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = people.invitation_for(secret)
    if invitation is None:
        return render(request, "workbench/invitation_gone.html", status=404)
    data = request.POST if request.method == "POST" else None
    form = forms.Form(data) if request.user.is_authenticated else JoinForm(data)
    if form.is_valid():
        # Hashing a password is slow, so it is done before other writers are made to wait.
        user = form.save(commit=False) if isinstance(form, JoinForm) else request.user
        try:
            people.accept(invitation, user)
        except InputError as error:
            show_error(form, error)
        else:
            messages.success(request, f"You have joined {invitation.plan.name}.")
            return redirect(invitation.plan)
    context = {
        "invitation": invitation,
        "form": form,
        "purpose": ROLE_PURPOSES[Role(invitation.role)],
    }
    return render(request, "workbench/invitation.html", context)
