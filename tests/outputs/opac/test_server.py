import json
from urllib.request import urlopen
from wsgiref.util import setup_testing_defaults
from wsgiref.validate import validator

import pytest

import renderer
from tests.support import process

SCHEDULE = renderer.load(renderer.SAMPLE)


def get(query, settings=None, **environ):
    environ = {"PATH_INFO": "/notes", "SCRIPT_NAME": "/mounted", "QUERY_STRING": query, **environ}
    setup_testing_defaults(environ)
    started = []
    reply = validator(renderer.create_app(SCHEDULE, settings))(
        environ, lambda *each: started.extend(each)
    )
    body = b"".join(reply).decode()
    reply.close()
    return int(started[0][:3]), dict(started[1]), body


def test_formats_and_languages():
    status, headers, body = get("q=355.41+MOR&lang=fr-CA&format=json")
    assert (status, headers["Content-Language"]) == (200, "fr")
    assert json.loads(body)["entry"]["caption"] == "Gardiens de la côte nord"
    assert get("q=355")[2] == renderer.note_display(renderer.View(SCHEDULE), "355")
    assert (
        "355  Phares"
        in get("q=355&format=text", HTTP_ACCEPT_LANGUAGE="de, en;q=0.5, fr-CH;q=0.8")[2]
    )
    assert "Lighthouses" in get("q=355", HTTP_ACCEPT_LANGUAGE="fr;q=0, frr")[2]


@pytest.mark.parametrize(
    ("query", "status"),
    [
        ("q=DVD+1234", 404),
        ("", 400),
        ("q=+", 400),
        ("q=1&q=2", 400),
        ("q=%FF", 400),
        ("q=355&lang=xx", 400),
        ("q=355&format=pdf", 400),
        ("q=" + "1" * 201, 400),
        ("q=" + "1" * 200, 404),
    ],
    ids=lambda each: str(each)[:20],
)
def test_statuses(query, status):
    assert get(query)[0] == status


def test_a_page_of_results_in_one_request():
    settings = renderer.Settings(call_numbers={"Doc./": "plan"})
    query = "q=Doc.%2F355+MOR&q=&q=DVD+1234&q=252&lang=fr"
    status, headers, body = get(query, settings, PATH_INFO="/lookup")
    answers = json.loads(body)
    assert (status, headers["Content-Type"]) == (200, "application/json; charset=utf-8")
    assert [each["entry"] and each["entry"]["caption"] for each in answers] == [
        *("Phares", None, None, "Macareux")
    ]
    assert [each["html"] for each in answers[2:]] == ["", get("q=252&lang=fr")[2]]
    alone = json.loads(get("q=252&format=json")[2])
    assert json.loads(get("q=252&format=json", PATH_INFO="/lookup")[2]) == [alone]


def test_a_page_of_results_has_a_limit():
    assert get("&".join(["q=355"] * 100), PATH_INFO="/lookup")[0] == 200
    status, _headers, body = get("&".join(["q=355"] * 101), PATH_INFO="/lookup")
    assert (status, body) == (400, "Ask for at most 100 call numbers at a time.\n")
    for query in ("", "q=355&q=" + "1" * 201):
        assert get(query, PATH_INFO="/lookup")[0] == 400


def test_an_entry_names_the_classes_above_and_below_it():
    entry = json.loads(get("q=355.4&format=json")[2])["entry"]
    assert entry["ancestors"][-1] == {"number": "355", "caption": "Lighthouses"}
    assert entry["ancestors"][0]["number"] == "300"
    assert entry["children"] == [{"number": "355.41", "caption": "Keepers of the north shore"}]


def test_methods_and_paths():
    assert get("q=355", PATH_INFO="/other")[0] == 404
    assert get("q=355", REQUEST_METHOD="DELETE")[0] == 405
    assert get("q=355", REQUEST_METHOD="OPTIONS")[0] == 204
    assert get("q=355", REQUEST_METHOD="HEAD") == (*get("q=355")[:2], "")


def test_caching():
    _, headers, _ = get("q=355")
    assert (headers["Cache-Control"], headers["Vary"]) == (
        "public, max-age=3600",
        "Accept-Language",
    )
    assert get("q=355", HTTP_IF_NONE_MATCH=f'"x", W/{headers["ETag"]}')[::2] == (304, "")
    assert get("q=355&lang=fr", HTTP_IF_NONE_MATCH=headers["ETag"])[0] == 200


def test_cors():
    name, settings = (
        "Access-Control-Allow-Origin",
        renderer.Settings(cors=["https://opac.example.org/"]),
    )
    assert name not in get("q=355", HTTP_ORIGIN="https://opac.example.org")[1]
    assert name not in get("q=355", settings, HTTP_ORIGIN="https://other.example.org")[1]
    assert (
        get("q=355", settings, HTTP_ORIGIN="https://opac.example.org")[1][name]
        == "https://opac.example.org"
    )
    assert get("q=999", renderer.Settings(cors=["*"]))[1][name] == "*"


def test_a_request_cannot_choose_the_audience():
    assert "History" not in get("q=130&audience=classifier")[2]
    _, headers, body = get("q=130", renderer.Settings(audience="classifier"))
    assert "History" in body
    assert headers["Cache-Control"].startswith("private")


def test_the_command_serves_on_loopback(scopenote):
    with process("serve", renderer.SAMPLE, "--port", 0) as server:
        try:
            address = server.stderr.readline().split()[2]
            assert address.startswith("http://127.0.0.1:")
            with urlopen(address + "355") as reply:
                assert b"Lighthouses" in reply.read()
            port = address.split(":")[2].partition("/")[0]
            assert (
                "the address is in use" in scopenote("serve", renderer.SAMPLE, "--port", port).err
            )
        finally:
            server.terminate()


def test_a_page_of_another_origin_may_read_the_etag():
    settings = renderer.Settings(cors=["*"])
    assert get("q=355", settings)[1]["Access-Control-Expose-Headers"] == "ETag"
