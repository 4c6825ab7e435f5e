"""Each path of the console: by pointer on a phone, and by keyboard alone on a desktop."""

import re
import subprocess

import pytest
from playwright.sync_api import expect

from alerts.models import Alert
from codec.audio.clip import Clip
from codec.audio.reading import read_audio
from codec.audio.writing import pcm_bytes, wav_bytes
from tests.alerts.origination.hands import Keyboard, Pointer
from tests.fixtures.alerts import ready
from tests.fixtures.browser import DESKTOP, PHONE
from tests.fixtures.people import PASSWORD, bundled_document
from tests.fixtures.processes import eventually
from tests.outside import program

PLAN = "/plans/sacramento-sierra/"
PASTED = "“Leave” the Cañada — it’s <b>not</b> safe & <script>alert(1)</script> {{ 7*7 }}…"
COUNT_CLICKS = """addEventListener("pointerdown", () =>
  sessionStorage.clicks = Number(sessionStorage.clicks ?? 0) + 1, true)"""
WAYS = {"phone": (PHONE, Pointer), "keyboard": (DESKTOP, Keyboard), "mouse": (DESKTOP, Pointer)}

both_ways = pytest.mark.parametrize("way", ["phone", "keyboard"])


@pytest.fixture
def sit(browse, way):
    """`sit(user)` is a signed-in page, and the hands that work it."""
    viewport, hands = WAYS[way]

    def sit_down(user):
        page = browse(user, viewport)
        return page, hands(page)

    return sit_down


def wait_until_ready(page):
    expect(page.locator("#status")).to_contain_text("Ready")


@pytest.mark.parametrize("way", WAYS)
def test_a_bilingual_alert_from_a_template_in_six_clicks(sit, way, originator, worker):
    multimon = program("multimon-ng")
    page, hands = sit(originator)
    page.add_init_script(COUNT_CLICKS)
    page.evaluate(COUNT_CLICKS)
    hands.look("home-originator")
    hands.link("Live: Wildfire")
    hands.fill("Where", "north Folsom")
    expect(page.locator("#message")).to_contain_text("A wildfire threatens north Folsom.")
    hands.look("compose")
    hands.button("Review")
    expect(page.locator(".consequence")).to_contain_text("a real Fire Warning")
    hands.fill("Type FRW to confirm", "frw")
    hands.look("review")
    hands.button("Send live alert")
    wait_until_ready(page)

    assert page.evaluate("Number(sessionStorage.clicks ?? 0)") == (0 if way == "keyboard" else 5)
    assert "amenaza el norte de Folsom" in Alert.objects.get().text_es
    expect(page.locator(".parts li")).to_have_count(4)
    with page.expect_download() as download:
        hands.link("Download WAV")
    hands.look("alert")
    raw = pcm_bytes(read_audio(download.value.path()).resampled(22_050))
    command = [multimon, "-q", "-a", "EAS", "-t", "raw", "-"]
    heard = subprocess.run(command, input=raw, capture_output=True, check=True).stdout.decode()
    assert f"EAS: {page.locator('#header').text_content()}" in heard
    assert heard.count("NNNN") == 3


@both_ways
def test_an_evacuation_is_approved_then_found_false(sit, originator, approver, worker):
    (page, author), (_, second) = sit(originator), sit(approver)
    author.link("Live: Evacuate now")
    author.fill("Where", "Isleton")
    author.button("Review")
    author.fill("Type EVI to confirm", "EVI")
    author.button("Ask for approval")
    expect(page.get_by_text("It has not been sent.")).to_be_visible()
    author.look("waiting")

    second.link("Read and decide")  # it appears with no reload
    second.fill("Type EVI to confirm", "EVI")
    second.look("approve")
    second.button("Approve and send")
    wait_until_ready(page)

    author.button("This was a false alert")
    author.button("Yes, it was false")
    expect(page.locator("#message")).to_contain_text("False alert.")
    author.fill("Type CEM to confirm", "CEM")
    author.button("Send live alert")
    expect(page.locator("h1")).to_have_text(re.compile("^Correction of a false alert"))
    wait_until_ready(page)
    page.goto("/")
    author.link("Open the report")
    expect(page.locator("pre")).to_contain_text("ZCZC-CIV-EVI-006067")
    author.look("false-report")


@both_ways
def test_a_telephone_request_with_a_recorded_voice(sit, operator, worker):
    answers = {one.challenge: one.answer for one in bundled_document().authenticators}
    page, hands = sit(operator)

    def take_call():
        page.goto(PLAN + "calls/")
        hands.tick(page.get_by_label("A real emergency"))
        hands.choose("The caller’s office", "sacramento-sheriff")
        hands.button("Get the challenge")
        return answers[page.locator("#challenge").text_content()]

    take_call()
    hands.fill("The caller’s answer", "no idea")
    hands.look("challenge")
    hands.button("Check the answer")
    expect(page.locator("h1")).to_have_text("Hang up")

    hands.fill("The caller’s answer", take_call())
    hands.button("Check the answer")
    hands.choose("Event", "HMW")
    hands.fill("Message", "Chlorine leak in Galt. Stay indoors.")
    hands.button("Record")
    expect(page.locator("#voice-state")).to_contain_text("Recording.")
    page.wait_for_timeout(2000)  # the length of the recording
    hands.button("Review")
    expect(page.locator("#voice-state")).to_have_text("Stop the recording first.")
    hands.look("compose-call")
    held = []

    def hold_the_save_after_the_upload(route):
        if held or not Alert.objects.get().recording:
            route.continue_()
        else:
            held.append(route)

    page.route("**/edit/", hold_the_save_after_the_upload)
    hands.button("Stop recording")
    expect(page.locator("#voice-state")).to_contain_text("Your recording of")
    hands.button("Review")
    eventually(lambda: page.title() and held)[0].continue_()
    hands.fill("Type HMW to confirm", "HMW")
    hands.button("Send live alert")
    wait_until_ready(page)
    alert = Alert.objects.get()
    assert (alert.event, alert.sender, alert.voice) == ("HMW", "KFBK", alert.recording)


@both_ways
def test_practice_from_an_agencys_template_keeps_pasted_text_as_text(sit, originator, worker):
    page, hands = sit(originator)
    page.goto(PLAN + "templates/")
    hands.link("Copy and adapt Evacuate now")
    hands.fill("Name", "Levee break")
    hands.fill("Message", f"{PASTED} Leave [where] now.")
    for label in ("Short text for phones", "Short text in Spanish"):  # phones cannot carry braces
        hands.fill(label, " ")
    hands.button("Save the template")
    expect(page.get_by_text("The template was saved.")).to_be_visible()

    page.goto(PLAN + "compose/")
    hands.link("Practice: Levee break")
    expect(hands.field("Where")).to_be_focused()
    hands.fill("Where", "Isleton")
    silence = {"name": "a.wav", "mimeType": "audio/wav", "buffer": wav_bytes(Clip.silence(2, 8000))}
    page.locator("#voice-file").set_input_files(silence)
    expect(page.locator("#voice-state")).to_contain_text("silent")
    hands.button("Listen, without tones")
    expect(page.locator("#voice-player")).to_be_visible()
    hands.button("Review the practice")
    run = hands.loaded(page.get_by_role("button", name="Run the practice"))
    expect(page.get_by_label("to confirm")).to_have_count(0)
    hands.look("review-practice")
    hands.press(run, times=2)

    wait_until_ready(page)
    expect(page.locator(".mode")).to_contain_text("PRACTICE")
    expect(page.locator("#message")).to_have_text(f"{PASTED} Leave Isleton now.")
    expect(page.get_by_label("The whole message, with tones")).to_be_hidden()
    assert Alert.objects.get().text == f"{PASTED} Leave Isleton now."
    page.goto(PLAN + "alerts/")
    expect(page.get_by_text("ZCZC-CIV-DMO-006067")).to_be_visible()
    hands.look("alert-log")


@both_ways
def test_a_draft_survives_a_lost_connection_and_an_expired_sign_in(sit, originator):
    page, hands = sit(originator)
    saved = page.locator("#saved")
    page.clock.install()  # it runs on, and can be moved past the waits for a poll and a retry
    hands.link("Live: Something else")
    hands.loaded(saved)
    page.context.set_offline(True)
    hands.fill("Message", "Typed offline.")
    hands.button("Review")
    expect(saved).to_contain_text("No connection")
    page.clock.fast_forward(3000)
    expect(page.get_by_text("This page cannot reach the portal")).to_be_visible()
    page.context.set_offline(False)
    page.clock.fast_forward(3000)
    expect(saved).to_contain_text("Draft saved")
    assert Alert.objects.get().text == "Typed offline."

    page.context.clear_cookies(name="sessionid")
    hands.fill("Message", "Typed signed out.")
    link = page.get_by_role("link", name="Sign in again").element_handle()
    for _ in range(2):  # the second retry starts only once the first has been answered
        with page.expect_request(lambda request: request.method == "POST"):
            page.clock.fast_forward(3000)
    assert link.evaluate("link => link.isConnected"), "a retry took the link from under the focus"
    hands.link("Sign in again")
    hands.fill("Username", originator.username)
    hands.fill("Password", PASSWORD)
    hands.button("Sign in")
    expect(hands.field("Message")).to_have_value("Typed signed out.")
    expect(saved).to_contain_text("Draft saved")
    assert Alert.objects.get().text == "Typed signed out."

    page.goto(PLAN + "telephone/")  # what is left when the portal stays out of reach
    expect(page.locator(".call-order li").first).to_contain_text("KFBK")
    expect(page.locator(".call-order")).to_contain_text("No answer? Call KEDR")
    hands.look("telephone-script")


@both_ways
def test_places_by_map_search_zone_ninth_and_drawing(sit, statewide):
    page, hands = sit(statewide)
    header, kern = page.locator("#header"), page.locator("path[data-code='006029']")
    hands.link("Live: Wildfire")
    hands.fill("Where", "the hills")
    hands.fill("Find a place", "kern")
    hands.press(kern)
    expect(header).to_contain_text("FRW-006029+")
    hands.press(page.locator(".place-list li:visible summary"))
    hands.tick(page.get_by_label("Northeast Kern"))
    expect(header).to_contain_text("FRW-306029+")
    hands.press(page.locator("[data-zone]", has_text="South"))
    expect(header).to_contain_text("FRW-006009-306029-006077+")

    pointer = Pointer(page)  # drawing needs one

    def draw(tool, *offsets):
        pointer.button(tool)
        page.locator("#map").evaluate("map => map.scrollIntoView({block: 'center'})")
        box = kern.bounding_box()
        for across, down in offsets:
            page.mouse.click(box["x"] + box["width"] * across, box["y"] + box["height"] * down)

    draw("Draw a circle", (0.6, 0.5), (0.6, 0.7))
    expect(page.locator("#phone-people")).to_contain_text("inside the shape")
    expect(header).to_contain_text("FRW-006009-306029-006077+")
    pointer.button("Clear the drawing")
    draw("Draw a polygon", (0.5, 0.5), (0.8, 0.5), (0.6, -0.7))
    pointer.button("Finish the polygon")
    pointer.press(page.get_by_role("button", name="Use Kern County, CA and Tulare County, CA"))
    expect(header).to_contain_text("FRW-006029-006107+")
    assert len(Alert.objects.get().shapes["polygons"][0]) == 4
    hands.look("compose-map")

    hands.button("Clear the drawing")
    expect(page.locator("#saved")).to_contain_text("Draft saved")  # each save replaces the preview
    counties = page.locator(".place-list > li > label input")
    counties.evaluate_all("boxes => boxes.slice(1, 34).forEach(box => box.checked || box.click())")
    expect(page.get_by_role("button", name="Alert the whole state")).to_be_visible()
    hands.button("Split into several alerts")
    expect(page.get_by_text("This was split into 2 alerts")).to_be_visible()


@both_ways
def test_override_update_and_cancel(sit, originator, worker):
    page, hands = sit(originator)
    page.goto(ready(originator, event="EVI").get_absolute_url())

    def send_alone():
        hands.fill("Type EVI to confirm", "EVI")
        hands.press(page.get_by_text("No second person can be reached"))
        hands.fill("Why it cannot wait", "The sheriff is at the fire.")
        hands.button("Send it alone, now")
        wait_until_ready(page)

    hands.button("Update")
    hands.fill("Message", "Leave now. Use the bridge.")
    hands.button("Review")
    send_alone()
    hands.button("Cancel the alert")
    expect(page.locator(".consequence")).to_contain_text("Nothing is broadcast")
    send_alone()
    hands.look("cancellation")
    assert Alert.objects.get(kind="update").text == "Leave now. Use the bridge."
    assert not Alert.objects.active().exists()
