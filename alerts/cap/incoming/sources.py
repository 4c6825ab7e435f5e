"""The chair's pages for feeds and trusted signers."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from alerts.cap.incoming import trust
from alerts.cap.incoming.forms import FeedForm, SignerForm
from alerts.cap.incoming.models import Feed, Trust, TrustedSigner
from alerts.cap.incoming.polling import queue_due_polls
from codec.cap.certificates import MAX_FILE_BYTES, read_certificate
from codec.errors import InputError
from plans import journal
from plans.access import Member
from plans.models import Role
from plans.web.guards import for_roles

MAX_FEEDS = 20


@require_safe
@for_roles(Role.CHAIR)
def overview(request: HttpRequest, member: Member) -> HttpResponse:
    context = {
        "member": member,
        "feeds": Feed.objects.filter(plan=member.plan).select_related("plan"),
        "signers": TrustedSigner.objects.filter(plan=member.plan),
    }
    return render(request, "cap/sources.html", context)


@require_http_methods(["GET", "POST"])
@for_roles(Role.CHAIR)
def edit_feed(request: HttpRequest, member: Member, pk: int | None = None) -> HttpResponse:
    feeds = Feed.objects.filter(plan=member.plan)
    feed = Feed(plan=member.plan) if pk is None else get_object_or_404(feeds, pk=pk)
    form = FeedForm(request.POST or None, instance=feed)
    if form.is_valid() and pk is None and feeds.count() >= MAX_FEEDS:
        form.add_error(None, f"A plan has at most {MAX_FEEDS} feeds. Remove one first.")
    if not form.is_valid():
        return render(request, "cap/feed_form.html", {"member": member, "form": form, "feed": feed})
    _save_afresh(feed, member)
    queue_due_polls()
    messages.success(request, f"Saved the feed {feed.name}.")
    return redirect("cap-sources", member.plan.slug)


@require_POST
@for_roles(Role.CHAIR)
def remove_feed(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    feed = get_object_or_404(Feed, plan=member.plan, pk=pk)
    with transaction.atomic():
        feed.delete()
        summary = f"Removed the CAP feed {feed.name}."
        journal.record(member.plan, member.user, "cap.feed_removed", summary, url=feed.shown_url)
    messages.success(request, summary)
    return redirect("cap-sources", member.plan.slug)


@require_http_methods(["GET", "POST"])
@for_roles(Role.CHAIR)
def add_signer(request: HttpRequest, member: Member) -> HttpResponse:
    form = SignerForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        try:
            certificate = read_certificate(form.cleaned_data["file"].read(MAX_FILE_BYTES + 1))
            level = form.cleaned_data["trust"]
            signer = trust.trust_signer(member.plan, member.user, certificate, level)
        except InputError as error:
            form.add_error("file", str(error))
        else:
            messages.success(request, f"New alerts signed by {signer.name} go to the stations.")
            return redirect("cap-sources", member.plan.slug)
    return render(request, "cap/signer_form.html", {"member": member, "form": form})


@require_POST
@for_roles(Role.CHAIR)
def remove_signer(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    signer = get_object_or_404(TrustedSigner, plan=member.plan, pk=pk)
    trust.distrust_signer(signer, member.user)
    messages.success(request, f"{signer.name} is no longer trusted.")
    return redirect("cap-sources", member.plan.slug)


@transaction.atomic
def _save_afresh(feed: Feed, member: Member) -> None:
    """Forget what was read, so that current alerts are judged under the new settings at once."""
    feed.next_poll_at = feed.watched_since = timezone.now()
    feed.read_at = feed.changed_at = feed.alarmed_at = feed.withheld_at = None
    feed.etag = feed.last_modified = feed.content_mark = feed.problem = ""
    feed.failures = 0
    feed.save()
    feed.seen.all().delete()
    details = {"url": feed.shown_url, "trust": Trust(feed.trust).name, "enabled": feed.enabled}
    summary = f"Saved the CAP feed {feed.name}."
    journal.record(member.plan, member.user, "cap.feed", summary, subject=feed.pk, **details)
