"""What the app offers beside its first path: editions, whole-file choices, paper and policy."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pypdf
import pytest

from tests.support import records, saved

PLAN = "Number,Caption\n100,Boats\n110,Punts\n200,Birds\n230,Gulls\n"
EARLIER = PLAN.replace("230,Gulls", "210,Gulls")
COPIES = "Call number,Barcode\n210 ABC,b1\n210 ABC,b2\n110 DEF,b3\n"
LETTER, A4, A3 = 612, 595, 842  # their widths, in points


@pytest.fixture
def opened(app):
    app.open(saved("ours/plan.csv", PLAN))
    return app


def compared(app):
    app.get("changes")
    return app.text("changes")


def made(app, product, **options):
    app.client.post(app.address(f"make/{product}"), **options)
    app.finish_jobs()
    return app.get(f"download/{product}").data


def pdf_of(app, product, **options):
    return pypdf.PdfReader(io.BytesIO(made(app, product, **options)))


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in pdf.pages).split())


def test_from_two_editions_and_an_export_to_a_worklist(opened):
    opened.drop("changes", "old.csv", EARLIER)
    assert "210230Gulls" in compared(opened) and "Give an export" in compared(opened)
    assert opened.get("changes/worklist.xlsx").status_code == 404
    opened.drop("copies", "copies.csv", COPIES)
    opened.finish_jobs()
    assert "2 copies may need another number" in compared(opened)
    sheet = openpyxl.load_workbook(io.BytesIO(opened.get("changes/worklist.xlsx").data)).active
    rows = list(sheet.values)[1:]
    assert [("230" in row, row[-1]) for row in rows] == [(True, "b1"), (True, "b2")]
    assert "old.csv" not in opened.published() and opened.state.plan.reading.survey.class_count == 4


def test_a_comparison_follows_the_plan_and_is_never_downloaded_out_of_date(opened):
    opened.drop("changes", "old.csv", EARLIER)
    compared(opened)
    assert opened.get("changes/changes.xlsx").status_code == 200
    saved("ours/plan.csv", EARLIER)
    opened.notice_save()
    assert opened.get("changes/changes.xlsx").status_code == 404
    assert "There is no change to list." in compared(opened)


def test_a_caption_stays_text(opened):
    opened.drop("changes", "old.csv", PLAN.replace("Punts", "Punts <img src=x>"))
    assert "<img src=x>" in compared(opened) and not opened.page("changes").xpath("//img")


def test_an_earlier_file_that_is_no_plan_is_named(opened):
    opened.drop("changes", "letter.txt", b"\x00\x01")
    assert "letter.txt" in opened.text("changes") and compared(opened).count("letter.txt") == 2
    opened.click("changes", "Stop comparing")
    assert "letter.txt" not in compared(opened)


def test_a_kept_version_can_be_compared(app):
    app.drop("/file", "plan.csv", EARLIER)
    app.finish_jobs()
    app.get("/arrival")
    app.drop("version", "plan.csv", PLAN)
    app.finish_jobs()
    app.get("/arrival")
    (name,) = app.page("changes").xpath("//*[@id='earlier']//button/@value")
    app.post("changes/version", name=name)
    assert "210230Gulls" in compared(app)


def choose(app, menu, label):
    (edits,) = app.page("check").xpath(f"//*[@id='{menu}']//option[contains(., '{label}')]/@value")
    app.post("answer", edits=edits)


def test_she_chooses_her_code_among_those_of_the_records(app):
    text = "153 ##$a100$jBoats\n680 0#$iMoored here$5OURS\n680 0#$iMoored there$5THEIRS"
    app.open(saved("ours/plan.txt", records(text)))
    assert "Moored" not in app.published()
    choose(app, "institution", "OURS")
    assert "Moored here" in app.published() and "Moored there" not in app.published()


def test_she_chooses_an_encoding(app):
    Path("ours").mkdir()
    Path("ours/plan.csv").write_bytes("Number,Caption\n100,Łódź\n".encode("cp1250"))
    app.open("ours/plan.csv")
    assert "Łódź" not in app.text("check") and not app.page("check").xpath("//*[@id='institution']")
    choose(app, "encoding", "1250")
    assert "Łódź" in app.text("check") and app.stored == {"encoding": "cp1250"}


@pytest.mark.parametrize(
    ("browser", "stated", "width"),
    [
        ("fr-CA,fr;q=0.9", "", LETTER),
        ("en-US", "", LETTER),
        ("fr,en-US;q=0.5", "", A4),
        ("en-US", 'paper = "a4"', A4),
    ],
)
def test_the_paper_goes_by_her_country(app, scopenote, monkeypatch, browser, stated, width):
    saved("ours/scopenote.toml", stated)
    app.open(saved("ours/plan.csv", PLAN))
    pdf = pdf_of(app, "poster", headers={"Accept-Language": browser})
    monkeypatch.chdir("ours")
    scopenote("guide", "plan.csv", "--layout", "poster", "--out", "same.pdf")
    for printed in (pdf, pypdf.PdfReader("same.pdf")):
        assert round(printed.pages[0].mediabox.width) == width


def test_a_choice_for_print_outdates_only_what_it_is_for(opened):
    made(opened, "site")
    assert len(pdf_of(opened, "signs").pages) == 4
    opened.post("layouts/signs", **{"paper": "a3", "from": "200", "depth": "1"})
    assert opened.get("download/signs").status_code == 404
    assert opened.get("download/site").status_code == 200
    (sign,) = pdf_of(opened, "signs").pages
    assert "Birds" in sign.extract_text() and round(sign.mediabox.height) == A3
    assert "from 10 to 100" in opened.post("layouts/strips", height="3")["refusal"][0]


def test_her_policy_opens_the_staff_guide_and_reaches_no_public_output(opened):
    made(opened, "site")
    opened.post("look/text/policy", en="We cut at three decimals")
    assert opened.get("download/site").status_code == 200
    assert "We cut at three" in text_of(pdf_of(opened, "staff-guide"))
    assert "We cut" not in opened.published() + text_of(pdf_of(opened, "public-guide"))


def test_a_guide_that_is_too_large_is_offered_in_volumes(opened, monkeypatch):
    monkeypatch.setattr("renderer.limits.GUIDE_CLASSES", 2)
    assert "in volumes" not in opened.text("publish")
    made(opened, "staff-guide")
    opened.click("publish", "Make it in volumes")
    archive = zipfile.ZipFile(io.BytesIO(opened.get("download/staff-guide-volumes").data))
    first, second = (text_of(pypdf.PdfReader(archive.open(name))) for name in archive.namelist())
    assert "Volume 1 of 2" in first and "Punts" in first and "Gulls" not in first
    assert "Volume 2 of 2" in second and "Gulls" in second


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_she_starts_a_layer_opens_it_and_prints_it(opened, monkeypatch, lang):
    launched = []
    monkeypatch.setattr("renderer.app.pages.file.launch", launched.append)
    opened.post("/language", lang=lang)
    opened.post("layer/start")
    opened.post("/language", lang="en")
    assert opened.state.plan.is_ready and not opened.state.plan.reading.survey.questions
    (layer,) = map(Path, opened.state.plan.settings.local)
    opened.click("check", f"Edit {layer.name}")
    assert launched == [layer]
    book = openpyxl.load_workbook(layer)
    book.active.append(["200", None, None, "Ask before shelving"])
    book.save(layer)
    opened.notice_save()
    printed = text_of(pdf_of(opened, "local-guide"))
    assert "Ask before shelving" in printed and "Punts" not in printed
