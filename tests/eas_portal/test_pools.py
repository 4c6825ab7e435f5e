import asyncio

from eas_portal import pools
from tests.alerts.delivery.conftest import run


def echo(environ, start_response):
    start_response("200 OK", [])
    return [environ["wsgi.input"].read(int(environ["CONTENT_LENGTH"]))]


async def post(application, path, length, pieces, chunked=False):
    """Sends the pieces and then falls silent."""
    inbox, answer = asyncio.Queue(), []
    for number, piece in enumerate(pieces, 1):
        more = sum(map(len, pieces[:number])) < length
        inbox.put_nowait({"type": "http.request", "body": piece, "more_body": more})

    async def send(message):
        answer.append(message.get("body", b""))

    scope = {"type": "http", "http_version": "1.1", "method": "POST", "query_string": b""}
    framing = (b"transfer-encoding", b"chunked") if chunked else (b"content-length", b"%d" % length)
    scope |= {"path": path, "headers": [framing]}
    await application(scope, inbox.get, send)
    return b"".join(answer)


def test_clients_that_stall_hold_up_neither_a_release_nor_a_station(monkeypatch):
    monkeypatch.setattr(pools, "SILENCE_SECONDS", 2)
    application, paths = pools.Pools(echo), ("/api/v1/alerts/", "/api/v1/station/heartbeat/")

    async def scenario():
        stalls = [(path, 10) for path in paths] * 20 + [(paths[0], 10**6)] * 4
        stalled = [asyncio.create_task(post(application, *each, [b"x"])) for each in stalls]
        await asyncio.sleep(0)
        for path in paths:
            assert await post(application, path, 4, [b"ab", b"cd"]) == b"abcd"
        assert not any(task.done() for task in stalled)
        assert set(await asyncio.gather(*stalled[:40])) == {b""}  # never handed to Django
        uploads = await asyncio.gather(*stalled[40:], return_exceptions=True)
        assert all(isinstance(outcome, pools.Abandoned) for outcome in uploads)

    run(scenario())


def test_a_crowd_on_the_public_page_shares_no_queue_with_officials_or_units():
    application = pools.Pools(echo)

    def queues(paths, *headers):
        scopes = ({"path": path, "method": "GET", "headers": headers} for path in paths)
        return set(map(application._pool_for, scopes))

    files = ["/static/css/portal.css", "/map/base/1/0/0"]
    crowd = queues(["/a/abcd1234", "/public/plan/", "/public/plan/alerts.txt", *files])
    others = queues(["/", *files], (b"cookie", b"a=b; sessionid=1"))
    assert crowd.isdisjoint(others | queues(["/public/plan/feed", "/public/cap/1.xml"]))


def test_a_chunked_body_is_put_together():
    assert run(post(pools.Pools(echo), "/", 4, [b"ab", b"cd"], chunked=True)) == b"abcd"
