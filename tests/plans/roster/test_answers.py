"""The chair answers the preview's questions there, without uploading again."""

import io
from unittest import mock

from django.test import Client

from plans.roster import parsing
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import signed_in
from tests.plans.roster.test_documents import columns, drawn, scan
from tests.plans.roster.test_merging import monitored
from tests.plans.roster.test_routes import PAGE, confirm, upload


def answer(client, page, **form):
    return client.post(page.request["PATH_INFO"], form, follow=True)


def stations(page):
    return page.context["trial"].preview.merge.document.by_key("stations")


def upload_pdf(client, data):
    file = io.BytesIO(data)
    file.name = "plan.pdf"
    return client.post(PAGE, {"file": file}, follow=True)


def test_like_errors_take_one_answer(plan, editor):
    client = signed_in(editor)
    page = upload(client, "Call,Role\nWAAA,member\nWBBB,member\nWCCC,yes\nWDDD,chief\n")
    (group,) = page.context["errors"]
    assert "4 rows like this" in page.text
    assert "questions to answer first" in answer(client, page, stamp="").text
    own = {f"text-{group.remarks[-1].id}": "LP-3"}
    page = answer(client, page, action="mend", group=group.id, all="NN", **own)
    confirm(client, page)
    held = [plan.draft().document.station(f"W{letter * 3}").designation for letter in "ABCD"]
    assert held == ["NN", "NN", "NN", "LP-3"]


def test_a_misspelt_source_is_mended_in_every_cell(editor):
    client = signed_in(editor)
    page = upload(client, 'Call,Monitors\nWAAA,"KFKB, KSTE"\nWBBB,KXPR or KFKB\n')
    (group,) = (g for g in page.context["notes"] if "KFKB" in g.remarks[0].problem.message)
    page = answer(client, page, action="mend", group=group.id, all="KFBK")
    document = page.context["trial"].preview.merge.document
    assert [monitored(document, key)[-1] for key in ("WAAA", "WBBB")] == ["KSTE", "KXPR or KFBK"]
    assert not document.station("KFKB")


def test_columns_rows_and_joins(plan, editor):
    client = signed_in(editor)
    page = upload(client, "Who,Where\nWAAA,Ada\nWAAA,Ada\nWBBB,Lima\nWCCC,Lima\n")
    who, where = page.context["tables"][0].columns
    meanings = {f"column-{who.id}": "call_sign", f"column-{where.id}": "city"}
    page = answer(client, page, action="columns", **meanings)
    assert [entry.key for entry in page.context["joins"]] == ["WAAA"]
    seen = page.context["answers_stamp"], page.context["trial"].revision.stamp
    answer(client, page, action="joins", apart="WAAA")
    assert "Lima" in client.get(page.request["PATH_INFO"], {"row": 3}).text
    answer(client, page, action="row", row=3, **{"cell-1": "<b>Celina"})
    page = answer(client, page, action="row", row=4, **{"leave-out": "on"})
    new = {
        key: each.city
        for key, each in stations(page).items()
        if key in ("WAAA", "WAAA-2", "WBBB", "WCCC")
    }
    assert new == {"WAAA": "Ada", "WAAA-2": "Ada", "WBBB": "<b>Celina"}
    cells = client.get(page.request["PATH_INFO"], {"cells": ""}).text
    assert "You left it out" in cells and "<b>Celina" not in cells + page.text
    assert "answers have changed" in answer(client, page, answers=seen[0], stamp=seen[1]).text
    assert plan.draft() is None
    assert answer(client, page, action="forget").context["errors"]


def test_a_pdf_is_parsed_once_by_a_job(plan, editor, chair, originator):
    client, data = signed_in(editor), drawn(columns)
    with mock.patch.object(parsing, "parse_apart", wraps=parsing.parse_apart) as parser:
        waiting = upload_pdf(client, data)
        address = waiting.request["PATH_INFO"]
        assert "<progress" in client.get(address).text and not parser.called
        run_jobs()
        assert f"{address}file/#page=1" in client.get(address, {"cells": ""}).text
        others = Client(), signed_in(originator), signed_in(chair)
        assert [each.get(f"{address}file/").status_code for each in others] == [302, 403, 404]
        assert b"".join(client.get(f"{address}file/").streaming_content) == data
        confirm(client, client.get(address))
        run_jobs()
    assert parser.call_count == 1
    assert plan.draft().document.station("WBBB-FM").city == "Ada"


def test_a_scan_is_refused_on_the_page(editor):
    client = signed_in(editor)
    address = upload_pdf(client, drawn(scan)).request["PATH_INFO"]
    run_jobs()
    assert "The PDF has no text" in client.get(address).text
