"""What a reader may not see changes nothing for that reader."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import renderer
from tests.support import entries_of, files_of, load, saved, view

numbers = st.sampled_from(["500", "510", "511", "511.2", "511.25", "520", "530"])
# Each is its lines, and whether it is for classifiers only.
FIELDS = [
    ("453 0#$wj$a{n}$hAbove$jTraced{local}", False),
    ("453 0#$wanna$a{n}$jEnded{local}", False),
    ("553 0#$wl$a{n}$jElsewhere$ttopic{local}", False),
    ("553 0#$6880-{i}$wk$a{n}$jPaired{local}\n880 0#$6553-{i}$a{n}$jДругой", False),
    ("553 0#$6880-{i}$wan$a{n}$jOld{local}\n880 0#$6553-{i}$a{n}$jСтарый", True),
    ("553 0#$wbnna$a{n}$jNew{local}", True),
    ("680 1#$iSee$a{n}{local}", False),
    ("680 0#$6880-{i}$iPaired{local}\n880 0#$6680-{i}$iПара", False),
    ("683 0#$iStaff, see$a{n}{local}", True),
    ("685 12$iGone$b{n}{local}", True),
    ("753 ##$aTerm {i}{local}", False),
]
fields = st.tuples(st.sampled_from(FIELDS), numbers, st.sampled_from(["", "", "US", "THEM"]))
schemes = st.dictionaries(numbers, st.lists(fields, max_size=4), min_size=1, max_size=4)
readers = st.sampled_from([("public", None), ("public", "US"), ("classifier", "US")])


def written(scheme, is_kept):
    return "\n\n".join(
        "\n".join(
            [f"153 ##$a{number}$jClass {number}"]
            + [
                text.format(n=cited, i=f"{i:02}", local=owner and f"$5{owner}")
                for i, ((text, is_staff), cited, owner) in enumerate(own, 1)
                if is_kept(is_staff, owner)
            ]
        )
        for number, own in scheme.items()
    )


def outputs(text, settings):
    schedule = load(text)
    seen = renderer.View(schedule, settings)
    with tempfile.TemporaryDirectory() as name:
        renderer.build_site(schedule, Path(name, "site"), settings)
        renderer.write_guide(schedule, Path(name, "guide.html"), settings)
        return (
            renderer.render(seen, format="json"),
            renderer.render(seen, map(seen.lookup, ["511.25", "520.1", "530"])),
            renderer.render_changes(seen, renderer.changes(seen), "json"),
            files_of(Path(name)),
        )


@settings(max_examples=60)
@given(schemes, readers)
def test_removing_all_that_a_reader_may_not_see_changes_no_output(scheme, reader):
    audience, institution = reader
    options = renderer.Settings(audience=audience, institution=institution, lang="en")

    def is_seen(is_staff, owner):
        return owner in ("", institution) and not (is_staff and audience == "public")

    assert outputs(written(scheme, is_seen), options) == outputs(
        written(scheme, lambda *_: True), options
    )


def test_the_widget_of_a_classifiers_site_knows_no_hidden_class(tmp_path):
    schedule = load("153 ##$a510$jA\n553 0#$wa$a505$jSECRET\n\n153 ##$a520$jB\n353 ##$a510")
    renderer.build_site(schedule, "site", renderer.Settings(audience="classifier"))
    data = b"".join(files_of(tmp_path / "site/widget").values())
    assert (b"SECRET" in data, b'"505"' in data, b"#ddc-510" in data) == (False, False, True)


def test_another_librarys_453_leaves_a_class_in_use():
    text = "153 ##$a510$jA\n453 0#$wj$a520$5THEM\n\n153 ##$a520$jB"
    assert [view(text, institution=each).entry("520").display for each in ("US", "THEM")] == [
        "520",
        "[520]",
    ]


def test_a_withheld_record_gives_a_public_class_no_colour_and_no_public_note():
    plan = saved(
        "plan.csv",
        "Number,Caption,Colour,Scope note,Publish?\n1,Boats,,,yes\n1,Boats,red,Old text,no\n",
    )
    public = entries_of(plan)["1"]
    assert (public.colour, public.notes) == ("", [])
    for_staff = entries_of(plan, audience="classifier")["1"]
    assert (for_staff.colour, list(for_staff.notes[0].details)) == ("", ["Not public"])


@pytest.mark.parametrize("end", ["510", "520"])
def test_a_tracing_that_is_coded_not_to_be_displayed(end):
    text = "153 ##$a510$jA\n553 0#$w{}$a520$jB\n\n153 ##$a520$jB"
    shown = view(text.format("jnn"), audience="classifier")
    hidden = view(text.format("jna"), audience="classifier")
    assert (len(shown.entry("520").notes), hidden.entry(end).notes) == (1, [])
