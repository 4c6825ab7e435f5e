"""The pages on which an agency keeps its templates."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from alerts.origination.models import MessageTemplate
from alerts.origination.pages.forms import TemplateForm
from alerts.origination.wording import templates
from codec.errors import InputError
from plans.access import Member
from plans.web.forms import show_error
from plans.web.guards import for_roles


@for_roles(*templates.KEEPERS)
def listing(request: HttpRequest, member: Member) -> HttpResponse:
    agencies = templates.editable_agencies(member)
    context = {
        "member": member,
        "agencies": agencies,
        "own": [(template, agencies[template.agency]) for template in templates.kept_by(member)],
        "starters": templates.starters_for(member),
    }
    return render(request, "origination/templates.html", context)


@for_roles(*templates.KEEPERS)
def edit(request: HttpRequest, member: Member, template_id: int | None = None) -> HttpResponse:
    if template_id is None:
        starters = {starter.key: starter for starter in templates.starters_for(member)}
        template = starters.get(request.GET.get("from", ""), MessageTemplate())
    else:
        template = get_object_or_404(templates.kept_by(member), pk=template_id)
    if template_id and "delete" in request.POST:
        templates.delete_template(member, template)
        messages.success(request, f"“{template}” was deleted.")
        return redirect("templates", member.plan.slug)
    form = TemplateForm(request.POST or None, template, templates.editable_agencies(member))
    if form.is_valid():
        try:
            templates.save_template(member, MessageTemplate(pk=template_id, **form.cleaned_data))
        except InputError as error:
            show_error(form, error)
        else:
            messages.success(request, "The template was saved.")
            return redirect("templates", member.plan.slug)
    return render(request, "origination/template.html", {"form": form, "template": template})
