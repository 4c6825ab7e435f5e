"""An alert before release: read it, confirm it, approve it or decline it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from alerts.models import Alert
from alerts.origination import release, second_person
from alerts.origination.authority import may_approve
from alerts.origination.incidents.names import where_of
from alerts.origination.pages.forms import DeclineForm, ReleaseForm
from alerts.origination.pages.guards import for_alert
from alerts.origination.preview import preview_of
from alerts.origination.warnings.ticks import authors_ticks, tick_of
from plans.access import Member
from plans.second_factor import second_factor_refusal
from plans.web.errors import FieldErrors
from plans.web.forms import show_error


def review_page(
    request: HttpRequest, member: Member, alert: Alert, form: ReleaseForm | None = None
) -> HttpResponse:
    preview = preview_of(alert)
    document = preview.document
    waiting = second_person.open_request(alert)
    second = second_person.needs_one(alert, document)
    ticks, posted = authors_ticks(alert), request.POST.getlist("acknowledge")
    context = {
        "alert": alert,
        "preview": preview,
        "where": where_of(alert),
        "warnings": [(one, tick_of(one, ticks), one.code in posted) for one in preview.warnings],
        "form": form or ReleaseForm(None, alert),
        "decline_form": DeclineForm(),
        "is_author": member.user == alert.author,
        "approving": waiting is not None and may_approve(member, alert, document),
        "waiting": waiting,
        "no_second_factor": second_factor_refusal(member, live=alert.is_live),
        "second": second,
        "approvers": second_person.approvers_of(alert, document) if second else [],
        "may_override": second
        and document.settings.lone_override
        and not second_person.was_declined(alert),
        "false_alert": alert.kind == Alert.Kind.CORRECTION
        and getattr(alert.reference, "false_alert", None),
        "last_request": alert.approvals.last(),
        "parts": Alert.objects.filter(pk__in=alert.wording.get("parts", [])).order_by("created_at"),
    }
    return render(request, "origination/review.html", context, status=400 if form else 200)


@require_POST
@for_alert
def confirm(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    form = ReleaseForm(request.POST, alert)
    alone = "alone" in request.POST
    form.fields["override_reason"].required = alone
    if form.is_valid():
        given = form.cleaned_data | ({} if alone else {"override_reason": ""})
        given["acknowledge"] = request.POST.getlist("acknowledge")
        try:
            return redirect(release.release(member, alert, tick_all=True, **given))
        except FieldErrors as error:
            show_error(form, error)
    return redirect(alert) if alert.released_at else review_page(request, member, alert, form)


@require_POST
@for_alert
def decline(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    form = DeclineForm(request.POST)
    try:
        release.decline(member, alert, form.cleaned_data["reason"] if form.is_valid() else "")
    except FieldErrors as error:
        messages.error(request, str(error))
        return redirect(alert)
    messages.info(request, f"{alert} was not sent. Its author has been told why.")
    return redirect("home")
