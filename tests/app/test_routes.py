"""Every route, with no browser."""

import io
import json
import zipfile
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from flask import Flask
from werkzeug.test import Client

from renderer.app.guard import Guard
from renderer.app.pages.application import STEPS
from renderer.resources import SHOWCASE
from tests.support import files_of, saved

PLAN = "Number,Caption,Floor,Instruction\n100,Boats,Upstairs,SECRET\n110,Dinghies,,\n"
OTHER = "Number,Caption\n200,Birds\n"


@pytest.fixture
def opened(app):
    """With her own file, used where it lies."""
    app.open(saved("ours/plan.csv", PLAN))
    return app


def text_of(page, selector="//main"):
    return " ".join(page.xpath(selector)[0].text_content().split())


def routes_of_a_plan():
    flask = Flask("routes", static_folder=None)
    for step in STEPS:
        flask.register_blueprint(step.routes)
    rules = [rule for rule in flask.url_map.iter_rules() if "plan_id" in rule.arguments]
    return [(rule.rule, "POST" if "POST" in rule.methods else "GET") for rule in rules]


@pytest.mark.parametrize(("rule", "method"), routes_of_a_plan())
def test_the_tab_of_a_closed_plan_changes_nothing(opened, rule, method):
    before = files_of(Path())
    address = rule.replace("<plan_id>", "closed").replace("<name>", "title")
    form = {"edits": '[[["tree"], "flat"]]', "address": "example.org", "colour": "red"}
    response = opened.client.open(address, method=method, data=form)
    if method == "GET":
        assert response.location == "/file"
    else:
        assert "Another plan has been opened" in response.json["refusal"][0]
    assert files_of(Path()) == before


# The session


@pytest.mark.parametrize("flaw", ["none", "key", "Host", "Origin"])
def test_only_her_own_tab_gets_in(app, flaw):
    guard = Guard(app.client.application, "127.0.0.1:8765")
    headers = {"Host": "127.0.0.1:8765", "Origin": "http://127.0.0.1:8765"}
    if flaw in headers:
        headers[flaw] = headers[flaw].replace("8765", "8766")
    path = "/other/" if flaw == "key" else urlsplit(guard.address).path
    response = Client(guard).post(f"{path}language", data={"lang": "fr"}, headers=headers)
    assert (response.status_code, app.state.lang) == (
        (200, "fr") if flaw == "none" else (403, None)
    )


def test_home_leads_to_the_step_that_she_is_at(app):
    assert app.get("/").location == "/file"
    app.open(saved("plan.csv", PLAN))
    assert app.get("/").location == app.address("check")


def test_only_our_scripts_are_served(app):
    assert app.get("/app/assets/app.js").mimetype.endswith("javascript")
    assert "export" in app.get("/common/lookup.js").text
    assert app.get("/common/..%2Fapp%2Fbase.html").status_code == 404


def test_changes_tell_of_each_post(app):
    first = app.get("/changes").json["revision"]
    app.post("/language", lang="fr")
    assert app.get(f"/changes?after={first}").json["revision"] > first


def test_the_language_is_the_browsers_until_she_chooses(app):
    canadian = {"Accept-Language": "de, fr-CA;q=0.8, en;q=0.5"}
    assert app.page("/file", headers=canadian).get("lang") == "fr"
    assert "refusal" in app.post("/language", lang="de")
    app.post("/language", lang="en")
    assert app.page("/file", headers=canadian).get("lang") == "en"


def test_a_librarys_own_translation_serves_the_app(app):
    saved("own/de/LC_MESSAGES/scopenote.po", 'msgid "Quit"\nmsgstr "Beenden"\n')
    saved("scopenote.toml", 'locales = ["own"]\n')
    app.open(saved("plan.csv", PLAN))
    app.post("/language", lang="de")
    for step in ("check", "look", "preview", "publish"):
        assert "Beenden" in text_of(app.page(step), "//header")
    app.open(saved("other/plan.csv", OTHER))
    assert "Birds" in text_of(app.page("check"))


def test_cancelling_and_reading_again(opened):
    opened.post("read", waits=False)
    opened.post("cancel/reading")
    assert "nothing was made" in opened.post("make/site")["refusal"][0]
    opened.post("read")
    assert opened.post("make/site") == {"awaited": "download-site"}


def test_quit(app):
    assert app.post("/quit") == {"quit": True}
    assert app.state.has_quit


# File


def test_her_own_file_is_never_replaced(opened):
    assert "refusal" in opened.drop("version", "plan.csv", OTHER)
    opened.drop("/file", "plan.csv", OTHER)
    assert Path("ours/plan.csv").read_text() == PLAN
    assert Path("Documents/plan/plan.csv").read_text() == OTHER


def test_a_version_must_have_one_file_to_replace(app):
    app.post("/file", file=[(io.BytesIO(PLAN.encode()), name) for name in ("a.csv", "b.csv")])
    assert app.drop("version", "a.csv", OTHER)["refusal"] == [
        "This page is not there, or is out of date."
    ]
    assert Path("Documents/a/a.csv").read_text() == PLAN


def test_files_that_cannot_be_taken(app):
    assert app.post("/file")["refusal"] == ["No file was given."]
    twins = [(io.BytesIO(b"1"), name) for name in ("a.csv", "A.csv")]
    assert "same name" in app.post("/file", file=twins)["refusal"][0]


def test_the_starter_and_the_sample_never_replace_her_work(app):
    app.post("/starter")
    first = app.state.plan.files.paths[0]
    app.post("/starter")
    assert app.state.plan.files.paths[0] != first
    app.post("/sample")
    sample = app.state.plan.files.paths[0]
    sample.write_text(OTHER)
    app.post("/sample")
    assert sample.read_text() == OTHER


def test_a_recent_plan(opened):
    first = opened.state.plan.files
    opened.drop("/file", "other.csv", OTHER)
    assert "plan.csv" in text_of(opened.page("/file"))
    opened.post("/recent", id=first.id)
    assert opened.state.plan.files == first
    assert "no longer" in opened.post("/recent", id="gone")["refusal"][0]


def test_a_layer_is_added_and_taken_off_and_its_file_stays(opened):
    opened.drop("layer", "mine.csv", "Number,Scope note\n100,Ours\n")
    assert opened.stored == {"local": ["plan-scopenote/local/mine.csv"]}
    layer = Path("ours/plan-scopenote/local/mine.csv").absolute()
    opened.post("layer/remove", path=str(layer))
    assert (opened.stored, layer.exists()) == ({}, True)


def test_a_layer_of_her_own_is_never_replaced(app):
    layer = saved("ours/mine.csv", "Number,Scope note\n100,Ours\n")
    saved("ours/scopenote.toml", 'local = ["mine.csv"]\n')
    app.open(saved("ours/plan.csv", PLAN))
    app.drop("/file", "mine.csv", OTHER)
    assert "Ours" in layer.read_text()


def test_only_the_plans_own_files_are_opened(opened, monkeypatch):
    launched = []
    monkeypatch.setattr("renderer.app.pages.file.launch", launched.append)
    own = opened.state.plan.files.paths[0]
    assert "refusal" in opened.post("open", path=str(saved("other.csv", OTHER).absolute()))
    opened.post("open", path=str(own))
    assert launched == [own]


# Check


def test_an_answer_is_stored_and_taken_back(opened):
    assert "Floor" in text_of(opened.page("check"), "//*[@id='questions']")
    opened.post("answer", edits=json.dumps([[["columns", "Floor"], "public"]]))
    assert opened.stored == {"columns": {"Floor": "public"}}
    assert opened.state.plan.reading.survey.questions == []
    opened.post("typed", edits=json.dumps([[["columns", "Floor"], "x"]]), text=" ")
    opened.post("typed", edits=json.dumps([[["readings", "plan.csv", "header"], 0]]), number="1")
    assert opened.stored == {"readings": {"plan.csv": {"header": 1}}}


@pytest.mark.parametrize(
    "edits", ['[[["audience"], "classifier"]]', '[[["public_tags"], ["683"]]]', "[]", "{", "[1]"]
)
def test_an_answer_changes_only_how_the_plan_is_read(opened, edits):
    assert "refusal" in opened.post("answer", edits=edits)
    assert opened.stored == {}


def test_a_bad_save_leaves_the_view_until_she_asks_to_see_it(opened):
    saved("ours/plan.csv", "What,Ever\na,b\n")
    opened.post("read")
    assert "Boats" in text_of(opened.page("check"))
    assert "nothing was made" in opened.post("make/site")["refusal"][0]
    opened.post("setback")
    assert "Boats" not in text_of(opened.page("check"))


# Look


def test_the_look(opened):
    opened.post("look/languages", lang=["en", "fr"])
    opened.post("look/text/title", en="Ours", fr="Le nôtre")
    opened.post("look/colour", colour="#14566b")
    logo = next(SHOWCASE.glob("*.svg")).read_bytes()
    opened.drop("look/logo", "any.svg", logo)
    assert opened.stored == {
        "lang": "en,fr",
        "title": {"en": "Ours", "fr": "Le nôtre"},
        "colour": "#14566b",
        "logo": "plan-scopenote/logo.svg",
    }
    assert opened.page("look").xpath("//*[@id='title-fr']//@value") == ["Le nôtre"]
    opened.post("look/logo/remove")
    assert "logo" not in opened.stored


def test_what_the_look_refuses(opened):
    assert "at least one" in opened.post("look/languages")["refusal"][0]
    assert "PNG" in opened.drop("look/logo", "logo.png", "no picture")["refusal"][0]
    assert "refusal" in opened.post("look/text/audience", en="classifier")
    assert opened.stored == {}


def test_a_plans_language_that_has_no_translation_is_offered(app):
    app.open(saved("plan.csv", "Cote,Intitulé (fr),Intitulé (oc)\n1,Oiseaux,Aucèls\n"))
    page = app.page("look")
    assert page.xpath("//input[@name='lang']/@value") == ["fr", "oc"]
    assert page.xpath("//input[@name='lang'][@checked]/@value") == ["fr"]


# Preview


def test_call_numbers_stay_text(opened):
    opened.get("preview")
    opened.post("call-numbers", number="110 A\r\n\r\n<b>'1</textarea>")
    page = opened.page("preview")
    tried = json.loads(page.xpath("//@data-trial")[0])["callNumbers"]
    assert tried == ["110 A", "<b>'1</textarea>"]
    books = opened.page(page.xpath("//*[@id='trial']/@src")[0]).find_class("call-number")
    assert [book.text_content() for book in books] == tried
    assert "2000" in opened.post("call-numbers", number="1\n" * 2001)["refusal"][0].replace(",", "")
    assert "too long" in opened.post("call-numbers", number="1" * 201)["refusal"][0]


def test_prefixes(opened):
    opened.post("prefixes", prefix="Doc./", meaning="none")
    opened.post("prefixes", prefix="DOC", meaning="class", **{"class": "110"})
    opened.post("prefixes/others", never="on")
    assert opened.stored == {"call_numbers": {"DOC": "class 110", "*": "none"}}
    assert (
        "a letter or a digit" in opened.post("prefixes", prefix="/", meaning="plan")["refusal"][0]
    )
    opened.post("prefixes/forget", prefix="doc")
    opened.post("prefixes/others")
    assert opened.stored == {}


# Publish


def unpacked(response):
    with zipfile.ZipFile(io.BytesIO(response.data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.mark.parametrize("audience", ["public", "classifier"])
def test_each_product_is_for_its_own_audience_whatever_the_settings(app, audience):
    saved("scopenote.toml", f'audience = "{audience}"\n')
    app.open(saved("plan.csv", PLAN))
    for name, has_secret in (("site", False), ("staff-site", True)):
        assert app.get(f"download/{name}").status_code == 404
        app.post(f"make/{name}")
        files = unpacked(app.get(f"download/{name}")).values()
        assert any(b"SECRET" in content for content in files) == has_secret
    assert "refusal" in app.post("make/other")


def test_the_zip_has_only_what_the_build_wrote(opened):
    opened.post("make/site")
    built = set(unpacked(opened.get("download/site")))
    stray = saved("ours/plan-scopenote/public-site/staff notes.txt", "SECRET")
    opened.post("make/site")
    assert set(unpacked(opened.get("download/site"))) == built
    assert stray.exists()


def test_the_line_for_the_catalogue(opened):
    opened.post("catalogue", preset="vufind")
    opened.post("address", address="example.org/plan/fr/")
    opened.post("catalogue/address", address="opac.example.org")
    opened.post("prefixes", prefix="J", meaning="plan")
    page = opened.page("publish")
    assert 'src="https://example.org/plan/widget.js"' in text_of(page, "//*[@id='line']")
    assert "no class links to its books" in text_of(page)
    assert opened.stored["catalogue_url"] == "https://opac.example.org"
    assert "no web address" in opened.post("address", address="plan")["refusal"][0]
