import contextlib
import gzip
import io

from hypothesis import given, settings
from hypothesis import strategies as st

import renderer
from renderer.marc.record import Field
from tests.marc.writers import RECORDS, expected, iso, lines, marc8, marc_json, mrk, xml
from tests.support import read

WRITERS = {
    "xml": lambda records: xml(records).encode(),
    "utf-16": lambda records: xml(records, "m:").encode("utf-16"),
    "iso": iso,
    "marc-8": lambda records: iso(records, marc8, " "),
    "mrk": lambda records: mrk(records).encode(),
    "json": lambda records: marc_json(records).encode(),
    "lines": lambda records: lines(records, "‡").encode(),
    "gzip": lambda records: gzip.compress(lines(records, dollar="{dollar}").encode(), mtime=0),
}
words = st.text("abcXYZ019éèçœЖ中<>&\"'$.,;()/-", min_size=1, max_size=8)
values = st.lists(words, min_size=1, max_size=4).map(" ".join)
subfields = st.lists(st.tuples(st.sampled_from("acijtz"), values), min_size=1, max_size=4)
notes = st.tuples(
    st.sampled_from(["253", "680", "685", "750"]),
    st.text(" 012", min_size=2, max_size=2),
    subfields,
)
headings = st.tuples(st.just("153"), st.just("  "), subfields)
records = st.lists(
    st.builds(
        lambda first, rest: [first, *rest], headings, st.lists(notes, min_size=1, max_size=3)
    ),
    min_size=1,
    max_size=3,
)
mutations = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.integers(0, 12),
        st.binary(max_size=3)
        | st.sampled_from([bytes([b]) for b in b'\x1b\x1d\x1e\x1f<>${}\n"acz8']),
    ),
    min_size=1,
    max_size=4,
)


@given(records)
def test_a_record_reads_back_the_same_from_any_container(written):
    for name, write in WRITERS.items():
        found, problems = read(write(written))
        assert found == expected(written), name
        assert {each.code for each in problems} <= {"subfield-doubtful"}  # the codes are random


@given(subfields, st.text("acijtz", min_size=1, max_size=3))
def test_a_field_counts_and_drops_subfields_as_a_list_would(written, codes):
    field = Field.of("680", "1 ", written)
    kept = [(code, value) for code, value in written if code not in codes]
    assert str(field.without(codes)) == str(Field.of("680", "1 ", kept))
    assert sum(map(field.count, set(codes))) == len(written) - len(kept)


def use(data):
    """Returns the problems; anything but a ScopenoteError is a crash."""
    problems = renderer.check(io.BytesIO(data))
    with contextlib.suppress(renderer.LoadError):
        schedule = renderer.load(io.BytesIO(data), settings=renderer.Settings(skip_bad=True))
        view = renderer.View(schedule, renderer.Settings(audience="classifier"))
        renderer.render_changes(view, renderer.changes(view))
        assert all(renderer.render(view, format=each) for each in ("text", "html", "json"))
        return problems
    assert any(each.level == "error" for each in problems)
    return problems


@settings(max_examples=400)
@given(st.sampled_from(sorted(WRITERS)), mutations)
def test_mutated_input_gives_records_or_a_clear_error(name, changes):
    data = WRITERS[name](RECORDS)
    for where, size, replacement in changes:
        at = int(where * len(data))
        data = data[:at] + replacement + data[at + size :]
    assert all(each.file and each.message("fr") for each in use(data))


odd_values = st.sampled_from(
    [
        "1",
        "2",
        "510",
        "510.",
        "(",
        ")",
        ".",
        ".A",
        "A1",
        "-",
        ":",
        "x y",
        "1.1",
        "680-01",
        "anaa",
        "é",
    ]
)
odd_fields = st.tuples(
    st.sampled_from(
        "153 154 253 453 553 680 683 685 686 750 753 761 762 763 765 766 768 880 699".split()
    ),
    st.text(" 012", min_size=2, max_size=2),
    st.lists(st.tuples(st.sampled_from("aabccdefhijprstuwxyz568"), odd_values), max_size=6),
)


@settings(max_examples=300)
@given(
    st.sampled_from(["ddc", "lcc", "rvk", "x"]),
    st.lists(st.tuples(odd_values, st.lists(odd_fields, max_size=4)), min_size=1, max_size=3),
)
def test_any_arrangement_of_subfields_can_be_shown(scheme, classes):
    written = [
        [("084", "0 ", [("a", scheme)]), ("153", "  ", [("a", number)]), *rest]
        for number, rest in classes
    ]
    assert all(each.message() for each in use(xml(written).encode()))
