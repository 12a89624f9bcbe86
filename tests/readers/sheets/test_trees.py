"""A tree needs evidence."""

from pathlib import Path

import pytest

import renderer
from tests.readers.sheets.workbooks import workbook
from tests.support import codes, entries_of, saved


def tree(path, **settings):
    """Each class in order, as `number<parent`."""
    found = entries_of(path, **settings).values()
    return " ".join(f"{e.number}<{e.parent}" if e.parent else e.number for e in found)


def listed(numbers):
    rows = [f"{number};Topic {place}\n" for place, number in enumerate(numbers.split(","))]
    return saved("plan.csv", "Code;Caption\n" + "".join(rows))


COUNT = ",".join(map(str, range(1, 13)))


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        (COUNT, COUNT.replace(",", " ")),
        (",".join(sorted(COUNT.split(","))), COUNT.replace(",", " ")),
        ("1,1.1,1.2,1.10,1.10.1", "1 1.1<1 1.2<1 1.10<1 1.10.1<1.10"),
        ("1,1.1,1.9,1.10,1.15", "1 1.1<1 1.9<1 1.10<1 1.15<1"),
        ("1,2,3,9,10,15,20", "1 2 3 9 10 15 20"),
        ("1,2,11,12,21", "1 11<1 12<1 2 21<2"),
        ("05-XX,05-11,05Axx,05A10", "05-XX 05-11<05-XX 05Axx<05-XX 05A10<05Axx"),
        ("500,500-599,590", "500 500-599<500 590<500-599"),
        ("1,1.1,1.11,1.2", "1 1.1<1 1.11<1.1 1.2<1"),
        ("1,10,11,2,20", "1 10<1 11<1 2 20<2"),
        ("1,11,111,112,121", "1 11<1 111<11 112<11 121<1"),
        ("IX,I,II,II.1,V,VII,VIII", "I II II.1<II V VII VIII IX"),
        ("A,AA,AB,B,BA", "A AA<A AB<A B BA<B"),
        ("A,B,BD,CD,DVD,SF", "A B BD CD DVD SF"),
        ("05-XX,05Axx,05A10,05Bxx", "05-XX 05Axx<05-XX 05A10<05Axx 05Bxx<05-XX"),
        ("1000,1100,1110,1200,2000,2100", "1000 1100<1000 1110<1100 1200<1000 2000 2100<2000"),
        ("18,19,20,21,22,29,30,31", "18 19 20 21 22 29 30 31"),
        ("A,01,01.1,02,B,05", "A 01<A 01.1<01 02<A B 05<B"),
        ("10-19,11,12,20-29,21", "10-19 11<10-19 12<10-19 20-29 21<20-29"),
        ("200,290 à 299,294,300 to 399,330", "200 290-299<200 294<290-299 300-399 330<300-399"),
    ],
)
def test_numbers(numbers, expected):
    assert tree(listed(numbers), strict=True) == expected


@pytest.mark.parametrize(
    ("numbers", "scheme"),
    [
        ("500,590,R,BD,SF,A,DVD", "ddc"),
        ("4,28.5,500,641.5", "ddc"),
        ("0,000,004,1,100", "generic"),
        ("QA76,QA76.73,PS3562", "lcc"),
        ("E11-143,F1001", "lcc"),
        ("A,A1,A11,B,B1,B11", "generic"),
        ("B010,B011,C100", "generic"),
        ("AB1,AB2,CX1", "generic"),
        ("J 500,J 590", "generic"),
    ],
)
def test_scheme(numbers, scheme):
    assert renderer.load(listed(numbers)).schemes == [scheme]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Code;Title;Level\n600;A;1\n900;B;1\n641;C;2\n944;D;2\n", "600 641<600 900 944<900"),
        (
            "Code;Title;Level\n600;A;1\n640;B;2\n900;C;1\n944;D;2\n650;E;2\n",
            "600 640<600 650<600 900 944<900",
        ),
        ("Code;Title;Parent\nB;Lives;\nBD;Comics;\nM;Manga;BD\n", "B BD M<BD"),
        ("id;Code;Title;Parent id\n7;Z;Arts;0\n8;A;Music;7\n", "Z A<Z"),
        ("Code;Title;Parent\nZ;Arts;\nA;Music;Arts\n", "Z A<Z"),
        ("Code;Title\nZ;Arts\nM;  Music\nJ;    Jazz\nA;Sport\n", "Z M<Z J<M A"),
        ("Code;Title\n500;A\n590;  B\n599;C\n", "500 590<500 599<590"),
        ("Code;Title;;\nZ;Arts;;\nM;;Music;\nJ;;;Jazz\n", "Z M<Z J<M"),
        (
            "Section;Section title;Group;Group title\nA;Land;01;Crops\nA;Land;02;Woods\nB;Sea;03;Fish\n",
            "A 01<A 02<A B 03<B",
        ),
        ("Division;Group;Class;Title\nA;;;Land\n;01;;Crops\n;;0110;Rice\n", "A 01<A 0110<01"),
        ("Level 1;Level 2\n0 Land;\n;00 Gardens\n1 Sea;\n", "0 00<0 1"),
        ("N°;Cote;Intitulé\n1;500;A\n2;590;B\n", "500 590<500"),
        ("Numéro;Cote;Intitulé\n1;500;A\n2;590;B\n", "500 590<500"),
        ("500 Sciences, nature\n590 - Animaux\n", "500 590<500"),
        ("Code;English;French\nA;Arts;Arts\nA1;Music;Musique\n", "A A1<A"),
        ("Seq. No.;2017 NAICS Code;2017 NAICS Title\n1;11;Farms\n2;111;Crops\n", "11 111<11"),
        ("Cote;Intitulé;;Cote;Intitulé\n100;A;;500;B\n150;C;;590;D\n", "100 150<100 500 590<500"),
        ("Level;Code;Title\nSection;A;Land\nDivision;X;Crops\n", "A X<A"),
        ("Code;Occupation title\n1;Cooks\n11;Bakers\n", "1 11<1"),
        ("Cote;;Intitulé\n7;;Sea\n;3;Fish\n;4;Boats\n", "7 3<7 4<7"),
        ("1 Kitchen;\n;11 Soups\n;12 Breads\n", "1 11<1 12<1"),
        ("Cote;Intitulé\n700;A\n730/740;B\n735;C\n", "700 730-740<700 735<730-740"),
        ("Cote;Intitulé\n700;A\n750, 790;B\n", "700 750<700 790<700"),
        ("Cote;Intitulé\n641;A\n641,594;B\n", "641 641.594<641"),
        (
            "641 Food\n641.594 4 France\n909.8 1800-\n909.82 20th century\n",
            "641 641.5944<641 909.8 909.82<909.8",
        ),
        ("020|libraries\n025|operations\n153|memory\n", "020 025<020 153"),
        ("Title;Level\nSea;1\nFish;2\nAir;1\n", "Sea Fish<Sea Air"),
        ("Cote;Intitulé\n500;A\nCote;Intitulé\n590;B\n", "500 590<500"),
    ],
)
def test_sound_layouts(text, expected):
    with Path("plan.csv").open("w", encoding="utf-8") as file:
        file.write(text)
    assert tree("plan.csv", strict=True) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Code;Title;Level\nA;a;1\nB;b;1\nC;c;1\nX;x;2\nY;y;2\n", "A B C X Y"),
        (
            "Code;Title;Level\n500;a;1\n590;b;2\n900;c;1\n944;d;2\n641;e;2\n",
            "500 590<500 641 900 944<900",
        ),
        ("Code;Title;Level\n500;a;1\n641;b;2\n", "500 641"),
        ("Code;Title;Level\nAB;a;Beginner\nCD;b;Advanced\n", "AB CD"),
        ("Code;Title\nA1;a\nA2;b\nA5;c\nA11;d\n", "A1 A2 A5 A11"),
        ("Code;Title\nB;Biography\nBD;Bandes\nR;Romans\nRP;Policiers\n", "B BD R RP"),
    ],
)
def test_without_evidence_there_is_a_doubt_and_no_false_parent(text, expected):
    path = saved("plan.csv", text)
    assert tree(path) == expected
    assert codes(renderer.load(path).problems) == ["tree-doubtful"]


def test_a_band_heads_its_rows_and_ends_with_the_class_that_holds_it():
    path = saved(
        "plan.csv", "Cote;Intitulé\n600;Techniques\n;Maison\n641;Cuisine\n641.5;Plats\n700;Arts\n"
    )
    assert [entry.hierarchy for entry in entries_of(path, strict=True).values()] == [
        [],
        ["Techniques", "Maison"],
        ["Techniques", "Maison", "Cuisine"],
        [],
    ]


def test_the_order_of_the_rows_survives_convert():
    path = listed("700,500,590,520")
    renderer.convert(renderer.load(path, settings=renderer.Settings(order="rows")), "plan.xml")
    assert tree("plan.xml") == "700 500 590<500 520<500"


@pytest.mark.parametrize("in_a_column", [False, True])
def test_a_collection_has_its_own_shelves(in_a_column):
    head = ["Cote", "Intitulé"]
    adults = [["600", "Techniques"], ["610", "Médecine"]]
    children = [["600", "Inventions"], ["610", "Mon corps"]]
    sheets = {"Adultes": [head, *adults], "Jeunesse": [head, *children]}
    if in_a_column:
        rows = [[*row, name] for name, (_, *body) in sheets.items() for row in body]
        sheets = {"Plan": [[*head, "Section"], *rows]}
    settings = renderer.Settings(prefixes={"jeunesse": "J"}, strict=True)
    view = renderer.View(renderer.load(workbook(sheets), settings=settings))
    calls = ("J 612 DUP", "J 640 A", "612 DUP", "J 610.3")
    assert [view.lookup(call).entry.caption for call in calls] == [
        "Mon corps",
        "Inventions",
        "Médecine",
        "Mon corps",
    ]
    assert view.entry("J 610").hierarchy == ["Jeunesse", "Inventions"]


def test_a_band_may_be_in_two_languages():
    path = saved(
        "plan.csv",
        "Code;Title (EN);Title (FR)\n;Home;Maison\n1;Food;Cuisine\n;Sea;Mer\n2;Fish;Poissons\n",
    )
    assert entries_of(path, lang="fr", strict=True)["2"].hierarchy == ["Mer"]


def test_a_description_is_the_caption_beside_a_category_that_repeats():
    path = saved("plan.csv", "Code;Category;Description\n1;Food;Bread\n2;Food;Soup\n3;Food;Jam\n")
    assert [entry.caption for entry in entries_of(path).values()] == ["Bread", "Soup", "Jam"]


POLES = "Pôle;Thème;Cote;Intitulé\n"
GROUPS = {
    "in groups": "Vie;Bêtes;590;A\nVie;Bêtes;636;B\nVie;Table;641;C\nArts;Sons;534;D\nArts;Sons;780;E\n",
    "by number": "Vie;Bêtes;590;A\nArts;Sons;600;D\nVie;Bêtes;700;B\nArts;Sons;780;E\nVie;Table;800;C\n",
}


@pytest.mark.parametrize("rows", GROUPS)
@pytest.mark.parametrize("order", [None, "rows", "numbers"])
def test_the_classes_of_a_heading_stay_together(rows, order):
    columns = {"Pôle": "tier", "Thème": "tier"}
    entries = entries_of(saved("plan.csv", POLES + GROUPS[rows]), columns=columns, order=order)
    expected = "DEABC" if (rows, order) == ("in groups", "numbers") else "ABCDE"
    assert "".join(entry.caption for entry in entries.values()) == expected
