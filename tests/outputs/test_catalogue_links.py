import io
import string
from urllib.parse import parse_qs, urlsplit

import pytest

import renderer
from renderer.outputs.catalogue_links import CatalogueLinks
from tests.support import load

NUMBERS = ("$a000", "$a500", "$a510", "$a510.1", "$a230$c250", "$z1$a03")
DEWEY = "\n\n".join(f"153 ##{number}$jA" for number in NUMBERS)


def addresses(schedule, **settings):
    catalogue = CatalogueLinks(schedule, renderer.Settings(**settings), "en")
    return {node.number: catalogue.address(node) for node in schedule.order}


def test_a_stem_finds_the_subdivisions_too():
    assert addresses(load(DEWEY), catalogue_link="/?q={stem}*&n={number}") == {
        "000": "/?q=0*&n=000",
        "230-250": "",
        "500": "/?q=5*&n=500",
        "510": "/?q=51*&n=510",
        "510.1": "/?q=510.1*&n=510.1",
        "T1--03": "",
    }


def test_a_number_that_is_not_in_use_has_no_link():
    schedule = renderer.load(renderer.SAMPLE)
    found = addresses(schedule, catalogue_link="/?q={number}")
    assert {found[node.number] for node in schedule.order if node.is_invalid} == {""}


def test_a_local_plans_zeros_are_dropped_only_where_they_fill_places():
    plan = "Number,Caption,Parent\nA100,Sky,\nA110,Winds,A100\nB10,Sea,\nB101,Tides,B10\n"
    found = addresses(renderer.load(io.StringIO(plan)), catalogue_link="/{stem}")
    assert list(found.values()) == ["/A1", "/A110", "/B10", "/B101"]


@pytest.mark.parametrize(
    ("catalogue", "address", "expected"),
    [
        ("Koha", "https://a.example/", "/cgi-bin/koha/opac-search.pl?idx=callnum,ext&q=5*"),
        *(
            (
                "aspen",
                f"https://a.example/{page}",
                "/Search/Results?searchIndex=LocalCallNumber&lookfor=5",
            )
            for page in ("Union/Search?view=list", "GroupedWork/1a/Home", "MyAccount/Home")
        ),
        ("vufind", "https://a.example/v", "/v/Search/Results?type=CallNumber&lookfor=5"),
        ("slims", "https://a.example/index.php?p=news", "/index.php?search=search&callnumber=5"),
        (
            "evergreen",
            "https://a.example/eg/opac/home",
            "/eg/opac/results?_special=1&qtype=cnbrowse&query=500",
        ),
    ],
)
def test_a_named_catalogue_needs_no_pattern(catalogue, address, expected):
    found = addresses(load(DEWEY), catalogue=catalogue, catalogue_url=address)
    assert found["500"] == f"https://a.example{expected}"


PREFIXES = {"Doc./": "plan", "KH": "plan", "DC/": "none", "MATHS": "class 510.1"}


def test_koha_searches_under_each_prefix_too():
    found = addresses(
        load(DEWEY), catalogue="koha", catalogue_url="https://a.example", call_numbers=PREFIXES
    )
    asked = parse_qs(urlsplit(found["510"]).query)
    assert asked["q"] == ["51*", "Doc./51*", "KH51*", "KH 51*", "MATHS*"]
    assert (asked["idx"], asked["op"]) == (["callnum,ext"] * 5, ["or"] * 4)
    assert "MATHS" not in found["000"]


def test_a_catalogue_that_would_miss_books_has_no_link():
    def linked(call_numbers):
        catalogue = {"catalogue": "vufind", "catalogue_url": "https://a.example"}
        found = addresses(load(DEWEY), call_numbers=call_numbers, **catalogue)
        return [number for number, address in found.items() if address]

    assert linked(PREFIXES) == []
    assert linked({"MATHS": "class 510.1"}) == ["000"]
    assert linked({"DC/": "none"}) == ["000", "500", "510", "510.1"]


def test_a_link_too_long_for_a_server_is_not_given():
    many = {f"Annex {letter * 40}": "plan" for letter in string.ascii_lowercase}
    many |= {f"{prefix} bis": "plan" for prefix in many}
    found = addresses(
        load(DEWEY), catalogue="koha", catalogue_url="https://a.example", call_numbers=many
    )
    assert found["500"] == ""


def test_a_librarys_own_pattern_is_used_whatever_its_prefixes():
    found = addresses(load(DEWEY), catalogue_link="/?q={stem}", call_numbers=PREFIXES)
    assert found["500"] == "/?q=5"


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"catalogue": "koha"}, "both"),
        ({"catalogue_url": "https://a.example"}, "both"),
        ({"catalogue": "pmb", "catalogue_url": "https://a.example"}, "koha, vufind"),
        ({"catalogue": "koha", "catalogue_url": "opac.example.org"}, "http or https"),
    ],
)
def test_a_catalogue_that_cannot_be_searched_is_refused(settings, message):
    with pytest.raises(renderer.ScopenoteError, match=message):
        renderer.Settings(**settings)
