import json
import subprocess
import sys

import pytest

from eas_portal.cli import main
from plans.bundled import load_bundled
from plans.document.file import write_plan
from plans.tables.writing import xlsx_bytes
from tests.outside import ROOT
from tests.plans.large_plan import WEAK_POINT, large_plan
from tests.plans.secret_plan import secret_plan

HEADINGS = "Call Sign,Designation,Monitors 1,Monitors 2"
SOUND = ["KAAA,PEP,,", "KBBB,PEP,,", "KLPA,LP-1,KAAA,KBBB", "KLPB,LP-2,KAAA,KBBB"]
WEAK = [
    *("KAAA,PEP,,", "KLPA,LP-1,KAAA,KLPB", "KLPB,LP-2,KLPA,NWR", "KONE,PN,KLPB,"),
    *("KXXX,PN,KYYY,NWR", "KYYY,PN,KXXX,NWR"),
]


@pytest.fixture
def check(tmp_path, capsys):
    def run(content, *options, name="roster.csv"):
        if isinstance(content, list):
            content = "\n".join([HEADINGS, *content]).encode()
        (tmp_path / name).write_bytes(content)
        status = main(["plan", "check", str(tmp_path / name), *options])
        return status, capsys.readouterr()

    return run


def triples(output):
    return sorted((f["rule"], f["station"], f["via"]) for f in json.loads(output)["findings"])


def test_a_sound_roster_passes(check):
    status, printed = check([*SOUND, "KONE,PN,KLPA,KLPB"], "--json")
    assert (status, triples(printed.out)) == (0, [])


def test_a_weak_roster_gets_one_finding_for_each_pair(check):
    status, printed = check(WEAK, "--json")
    assert status == 1
    assert triples(printed.out) == [
        ("no_national_path", "KXXX", None),
        ("no_national_path", "KYYY", None),
        ("single_point_of_failure", "KLPA", "KAAA"),
        ("single_point_of_failure", "KLPB", "KAAA"),
        ("single_point_of_failure", "KLPB", "KLPA"),
        ("single_point_of_failure", "KONE", "KAAA"),
        ("single_point_of_failure", "KONE", "KLPA"),
        ("single_point_of_failure", "KONE", "KLPB"),
        ("too_few_sources", "KONE", None),
        ("unfed_loop", "KXXX", None),
    ]
    assert all(f["message"] and f["remedy"] for f in json.loads(printed.out)["findings"])


def test_a_workbook_reads_like_the_text(check):
    book = xlsx_bytes({"Roster": (HEADINGS.split(","), [row.split(",") for row in WEAK])})
    assert check(book, "--json", name="roster.xlsx") == check(WEAK, "--json")


def test_people_get_weak_points_with_remedies(check):
    status, printed = check([*SOUND, "KONE,PN,KLPA,NWR"])
    assert status == 1
    assert "losing KLPA cuts off 1 station." in printed.out
    assert "Try: KONE monitors KAAA" in printed.out and "reception check" in printed.out
    assert printed.out.endswith("5 stations: 1 error, 0 warnings, 0 notes.\n")


def test_a_plan_file_is_told_by_its_content(check):
    status, printed = check(write_plan(large_plan()).encode("utf-16"), "--json", name="plan.txt")
    assert status == 1
    assert {via for _, _, via in triples(printed.out)} == {WEAK_POINT}


def test_the_bundled_plan_is_checked_without_django_and_hangs_on_its_one_pep():
    script = (
        "import sys; from eas_portal.cli import main;"
        "status = main(['plan', 'check', 'sacramento-sierra', '--json']);"
        "sys.exit(99 if 'django' in sys.modules else status)"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 1, done.stderr
    on_kcbs = {f["station"] for f in json.loads(done.stdout)["findings"] if f["via"] == "KCBS"}
    assert on_kcbs == {station.key for station in load_bundled("sacramento-sierra").participants}


@pytest.mark.parametrize(
    "content", [b"", b"\x00\xff\x01" * 50, b"Name,Age\nAl,3", b"format: eas-plan/9"]
)
def test_a_bad_file_gets_one_line(check, content):
    status, printed = check(content, "--json")
    assert (status, printed.out, printed.err.count("\n")) == (2, "", 1)


def test_an_unknown_plan_names_the_bundled_ones(capsys):
    assert main(["plan", "check", "atlantis"]) == 2
    assert "sacramento-sierra" in capsys.readouterr().err


def test_only_a_loss_that_cuts_off_every_pep_is_a_single_point(check):
    roster = [
        *("KAAA,PEP,KBBB,", "KBBB,PEP,KAAA,", "KCCC,LP1,kaaa,KBBB-AM", "KDDD,LP-2,KCCC,NWR"),
        *("KEEE,PN,KCCC,KDDD", "KFFF,PN,KDDD,KDDD", "KGGG,PN,KFFF; KBBB,", "KHHH,PN,KHHH,KGGG"),
    ]
    assert triples(check(roster, "--json")[1].out) == [
        ("single_point_of_failure", "KDDD", "KCCC"),
        ("single_point_of_failure", "KEEE", "KCCC"),
        ("single_point_of_failure", "KFFF", "KCCC"),
        ("single_point_of_failure", "KFFF", "KDDD"),
        ("single_point_of_failure", "KHHH", "KGGG"),
        ("too_few_sources", "KFFF", None),
        ("too_few_sources", "KHHH", None),
    ]


def test_a_spreadsheets_many_empty_rows_are_passed_over(check):
    assert check([*SOUND, *[","] * 200_000])[0] == 0


@pytest.mark.parametrize("day", ["0001-01-01", "9999-12-31"])
def test_waivers_are_judged_on_any_day(check, day):
    text = write_plan(secret_plan()).encode()
    status, printed = check(text, "--on", day, name="plan.yaml")
    assert (status, "ended on" in printed.out) == (1, day > "2150")


CALLED_NP = ["KAAA,NP,,", "KBBB,NP,,", *SOUND[2:], *(f"KPN{c},PN,KLPA,KLPB" for c in "ABCDE")]


def test_the_report_leads_with_the_cause_and_names_its_stations(check):
    lines = check(CALLED_NP)[1].out.splitlines()
    assert lines[0] == "12 errors from 1 cause."
    assert lines[1].startswith("error: KAAA and KBBB are called NP, not PEP")
    assert len(lines) < 10 < len(check(CALLED_NP, "--all")[1].out.splitlines())
    answer = json.loads(check(CALLED_NP, "--json")[1].out)
    assert [(each["at"], each["count"]) for each in answer["causes"]] == [(["KAAA", "KBBB"], 12)]
    assert [each["cause"] for each in answer["findings"]] == ["national_primary"] * 12


def test_make_it_pass_proposes_and_leaves_the_verdict_as_it_is(check):
    roster = [*SOUND, "KONE,PN,KLPA,NWR"]
    status, printed = check(roster, "--make-it-pass")
    assert status == 1 and "with 1 new assignment, the plan would pass" in printed.out
    assert "KONE monitors KAAA. Reception not known" in printed.out
    proposal = json.loads(check(roster, "--likely-only", "--json")[1].out)["proposal"]
    assert (proposal["assignments"], proposal["passes"]) == ([], False)
    assert [each["key"] for each in proposal["unmended"]] == ["weak_point:KLPA"]
