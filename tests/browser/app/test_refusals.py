"""What the app declines, and what it keeps as text."""

import http.client
import socket
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect

from renderer import limits
from tests.browser.app.driving import ROWS
from tests.readers.sheets.workbooks import workbook
from tests.support import files_of


def asked(app, path, method="GET", **headers):
    connection = http.client.HTTPConnection(urlsplit(app.address).netloc)
    connection.request(method, path, headers=headers)
    response = connection.getresponse()
    result = response.status, response.read().decode()
    connection.close()
    return result


def test_only_her_own_tab_gets_in(start):
    app = start(workbook({"Plan": ROWS}))
    app.wait()
    root, check = urlsplit(app.address).path, urlsplit(app.page.url).path
    assert "SECRET" in asked(app, check)[1]
    refused = [
        asked(app, "/"),
        asked(app, check.replace(root, "/")),
        asked(app, check.replace(root, "/%C3%A9/")),
        asked(app, check.replace(root, f"{root[:-2]}/")),
        asked(app, check, Host="example.org"),
        asked(app, check, Origin="null"),
        asked(app, f"{root}quit", "POST", Origin="http://127.0.0.1:1"),
    ]
    assert {status for status, _text in refused} == {403}
    assert not any("SECRET" in text or root in text for _status, text in refused)
    assert asked(app, f"{root}assets/..%2F..%2F..%2Fpyproject.toml")[0] == 404

    connections = psutil.Process(app.command.pid).net_connections("tcp")
    assert {each.laddr.ip for each in connections} == {"127.0.0.1"}
    assert urlsplit(start().address).path != root


def test_a_taken_port_gives_way_and_lang_wins_over_the_browser(start):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        app = start("--port", port, "--lang", "fr")
    assert urlsplit(app.address).port != port
    expect(app.page.locator("h1")).to_have_text("Votre plan de classement")
    app.page.goto(f"{app.address}nowhere")
    expect(app.page.locator("main")).to_contain_text("Cette page n’existe pas")


def test_a_file_that_is_not_there_is_said_at_once(scopenote):
    result = scopenote("app", "--no-browser", "missing.xlsx")
    assert (result.status, result.out) == (1, "") and "missing.xlsx" in result.err


def test_cells_and_names_stay_text_and_in_their_folder(start, plans, tmp_path):
    markup = "<img src=x onerror=alert(1)>"
    app = start()
    app.drop(f"..\\../{markup}.csv", f"Number,Caption,'{markup}\n1,{markup},{markup}\n".encode())
    expect(app.page.locator("#branches")).to_have_text(f"1 {markup}")
    app.answer("The public")
    expect(app.page.locator("#answers")).to_contain_text(markup)
    expect(app.page.locator("img")).to_have_count(0)
    name = "_img src=x onerror=alert(1)_"
    assert set(files_of(tmp_path)) == {
        f"Documents/{path}"
        for path in (".recent.json", f"{name}/{name}.csv", f"{name}/scopenote.toml")
    }


def test_each_refusal_is_a_sentence(start, plans):
    app = start(locale="fr")
    alert = app.page.get_by_role("alert")
    with Path("huge.csv").open("wb") as file:
        file.truncate(limits.UPLOAD_BYTES + 1)
    app.page.get_by_label("Choisir un fichier").set_input_files("huge.csv")
    expect(alert).to_contain_text("200")
    for name in ("scopenote.toml", "~$plan.xlsx"):
        app.drop(name, b"x")
        expect(alert).to_contain_text(name)
    app.drop("letter.txt", b"\x00\x01 Dear reader")
    expect(alert).to_contain_text("n’est pas un plan")
    assert not plans.exists()

    app.drop_plan(Path(workbook({"Plan": ROWS})))
    app.step(1)
    app.choose("Choisir une nouvelle version", "plan.pdf", b"%PDF-1.7")
    expect(alert).to_contain_text("est un PDF")
    app.step(4)
    app.choose("Choisir un logo", "logo.png", b"no picture")
    expect(alert).to_contain_text("PNG")
    app.page.get_by_label("Anglais").click()
    expect(alert).to_contain_text("au moins une langue")
    expect(app.page.get_by_label("Anglais")).to_be_checked()
    app.step(6)
    app.page.locator("#site-address input").fill("javascript:alert(1)")
    app.page.keyboard.press("Enter")
    expect(alert).to_contain_text("adresse web")
    assert not (plans / "plan/scopenote.toml").exists()


def test_a_request_past_the_limit_is_refused_before_it_is_read(start):
    app = start()
    length = {"Content-Length": str(2 * limits.UPLOAD_BYTES)}
    assert asked(app, f"{urlsplit(app.address).path}file", "POST", **length)[0] == 413


@pytest.mark.parametrize("edits", ['[[["templates"], ["."]]]', "[[[], 1]]", "[]", "{"])
def test_an_answer_changes_only_how_the_plan_is_read(start, edits):
    app = start(workbook({"Plan": ROWS}))
    reply = app.page.request.post(app.page.url.replace("/check", "/answer"), form={"edits": edits})
    assert reply.status == 400 and not Path("scopenote.toml").exists()
