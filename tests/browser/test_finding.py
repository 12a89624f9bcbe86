"""The site finds and builds what the terminal does."""

import io
import re

import pytest
from playwright.sync_api import expect

import renderer
from tests.arithmetic import building_cases, test_building
from tests.search import labelled, search_cases

pytestmark = pytest.mark.slow

SAID = {
    "slip": "one letter",
    "partial": "partial matches|résultats partiels",
    "language": " in French| en anglais",
    "": "^(?:Classes|Nothing was found\\.|Aucun résultat)",
}


def test_the_cases_of_search(page, tmp_path):
    settings = renderer.Settings(call_numbers=search_cases.PREFIXES)
    renderer.build_site(renderer.load(io.StringIO(search_cases.TEXT)), "site", settings)
    for lang, query, numbers, how in search_cases.CASES:
        page.goto((tmp_path / "site" / lang / "index.html").as_uri())
        page.get_by_role("searchbox").fill(query)
        expect(page.locator(".results [role=status]")).to_have_text(re.compile(SAID[how]))
        found = page.locator(".results .sn-number").all_inner_texts()
        assert [each.strip("[]") for each in found] == numbers, query
    expect(page.locator(".results small")).to_have_text(re.compile("Mots trouvés.: baking"))


def test_the_labelled_queries_give_what_the_terminal_does(shared, page, tmp_path):
    for name, lang in (("chambery.csv", "fr"), ("noc-2021-structure.csv", "en")):
        view = labelled.view_of(name, lang)
        renderer.build_site(view.schedule, name, view.settings)
        for query in (each["query"] for each in labelled.QUERIES if each["file"] == name):
            page.goto((tmp_path / name / lang / "index.html").as_uri())
            page.get_by_role("searchbox").fill(query)
            numbers = [entry.number for entry in view.search(query, 12)]
            expect(page.locator(".results .sn-number")).to_have_text(numbers)


def test_the_form_of_an_instruction(page, tmp_path, violations, monkeypatch):
    monkeypatch.setattr("renderer.outputs.opac.built_numbers._FILE_CLASSES", 5)
    view = test_building.VIEW
    renderer.build_site(view.schedule, "site", renderer.Settings(audience="classifier", lang="en"))

    def output(holder, typed):
        if not page.url.endswith(f"#ddc-{holder}"):
            page.goto((tmp_path / "site/en/index.html").as_uri() + f"?n={holder}")
        page.locator(":target .builder input").fill(typed)
        shown = page.locator(":target output")
        expect(shown).not_to_be_empty()
        return shown

    for steps, number, _caution in building_cases.CASES:
        holder, *additions = steps.split()
        shown = output(holder, " + ".join(additions))
        built = number and view.build(holder, additions)
        assert shown.locator("strong").all_inner_texts() == ([number] if built else []), steps
        assert shown.locator(".caution").all_inner_texts() == (built.cautions if built else []), (
            steps
        )
        items = shown.locator(".step").all_text_contents()
        for step, item in zip(built.steps if built else [], items, strict=bool(built)):
            caption = f" ({step.caption})" if step.caption else ""
            assert item == f"{step.base} + {step.add}{caption} = {step.result} {step.instruction}"

    expect(output("T1--093-099", "481").locator("strong")).to_have_text("T1--09481")
    expect(output("031-039", "032 + 02").locator("strong")).to_have_text("032.02")
    expect(output("031-039", "720 + 02")).to_have_text("Start with a class in 031-039.")
    expect(output("338.17", "639")).to_contain_text("What may be added: 633-638, T1--01-09.")
    expect(output("338.17", "633,18").locator("strong")).to_have_text("338.17318")
    expect(page.locator(":target .sn-note:has(+ .builder)")).to_contain_text("Add to 338.17")
    assert violations(page) == []

    shown = output("016", "720")
    for file in (tmp_path / "site/en/search").glob("built*"):
        file.unlink()
    page.locator(":target .builder input").fill("633.18 + T1--05")
    expect(shown).to_have_text("The rules could not be loaded. Reload the page.")


def test_the_widget_explains_what_the_terminal_does(page, catalogue, tmp_path):
    renderer.build_site(test_building.PUBLIC.schedule, "site", renderer.Settings(lang="en"))
    for call, captions in building_cases.EXPLAINED:
        catalogue(f'<p class="call">{call} ABC</p>', site=tmp_path / "site")
        page.get_by_role("button").click()
        expect(page.locator(".sn-display")).to_be_visible()
        line = " ".join(page.locator(".sn-parts").all_inner_texts())
        assert bool(line) == bool(captions) and all(word in line for word in captions.split()), call
