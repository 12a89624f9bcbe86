"""Seeded, made-up records of realistic weight: about 1.4 KB of MARCXML each."""

import csv
import random
import re
from itertools import accumulate, islice, product
from string import ascii_uppercase

import xlsxwriter

from tests.readers.sheets.workbooks import rewritten

SYLLABLES = (
    "ba be co cu da di fe fo ga la li lo ma me mo na ni pa pe ra ri ro sa si ta ti to ver".split()
)


class Words:
    """Words with the frequencies of a natural language."""

    def __init__(self, rng):
        self.rng = rng
        self.words = ["".join(rng.choices(SYLLABLES, k=rng.randint(2, 4))) for _ in range(20_000)]
        self.weights = list(accumulate(1 / (rank + 5) for rank in range(len(self.words))))

    def __call__(self, fewest, most):
        count = self.rng.randint(fewest, most)
        return " ".join(self.rng.choices(self.words, cum_weights=self.weights, k=count))


def dewey_tree(count, rng):
    """(subfields of the number, position of the parent), parents first."""
    digits = [f"{n:03}" for n in range(min(count, 1000))]
    at = {each: n for n, each in enumerate(digits)}
    parents = [
        None if each[1:] == "00" else at[each[0] + "00" if each[2] == "0" else each[:2] + "0"]
        for each in digits
    ]
    parent = 0
    while len(digits) < count:
        for digit in sorted(rng.sample("123456789", rng.randint(2, 7)))[: count - len(digits)]:
            digits.append(digits[parent] + digit)
            parents.append(parent)
        parent += 1
    return [
        ([("a", f"{each[:3]}.{each[3:]}".rstrip("."))], up)
        for each, up in zip(digits, parents, strict=True)
    ]


def lcc_tree(count, rng):
    def classes():
        at = 0
        for letters in map("".join, product("BCDEFGHJLMNPQRSTUVZ", ascii_uppercase)):
            top, at = at, at + 1
            yield [("a", f"{letters}1"), ("c", f"{letters}9999")], None
            for low in range(100, 9900, 100):
                span, at = at, at + 1
                yield [("a", f"{letters}{low}"), ("c", f"{letters}{low + 99}")], top
                for number in sorted(rng.sample(range(low + 1, low + 99), 9)):
                    single, at = at, at + 1
                    yield [("a", f"{letters}{number}")], span
                    for letter in sorted(rng.sample(ascii_uppercase, rng.randint(0, 4))):
                        at += 1
                        yield [("a", f"{letters}{number}.{letter}{rng.randint(2, 89)}")], single

    return list(islice(classes(), count))


def field(tag, indicators, subfields):
    body = "".join(f'<subfield code="{code}">{value}</subfield>' for code, value in subfields)
    return (
        f'<datafield tag="{tag}" ind1="{indicators[0]}" ind2="{indicators[1]}">{body}</datafield>'
    )


def record(position, scheme, fields):
    return (
        "<record><leader>00000nw  a2200000n  4500</leader>"
        f'<controlfield tag="001">{position}</controlfield>'
        '<controlfield tag="005">20240101120000.0</controlfield>'
        '<controlfield tag="008">240101aaaaaaaa</controlfield>'
        f"{field('040', '  ', [('a', 'XX-1'), ('b', 'eng'), ('c', 'XX-1')])}"
        f"{field('084', '0 ', [('a', scheme), ('c', '23')])}{''.join(fields)}</record>\n"
    )


def realistic(scheme, count, seed=1):
    rng = random.Random(seed)
    words = Words(rng)
    tree = (dewey_tree if scheme == "ddc" else lcc_tree)(count, rng)
    captions = [words(1, 4).capitalize() for _ in tree]

    def note():
        other = rng.randrange(count)
        number, roll = tree[other][0], rng.random()
        if roll < 0.4:
            return field(
                "680", rng.choice(("0 ", "0 ", "1 ")), [("i", "Including " + words(4, 12))]
            )
        if roll < 0.55:
            return field("253", "0 ", [("i", f"For {words(2, 4)}, see"), *number])
        if roll < 0.65:
            return field("353", "  ", [("i", "See also"), *number, ("i", "for " + words(2, 4))])
        if roll < 0.75:
            return field("683", "0 ", [("i", "Arrange by " + words(4, 10))])
        if roll < 0.85:
            moved = [("t", words(1, 3)), ("i", "relocated to"), *number]
            return field("685", "20", [*moved, ("d", "19960930"), ("2", "21")])
        return field(
            "553",
            "0 ",
            [("w", rng.choice("jkl")), *number, ("j", captions[other]), ("t", words(2, 4))],
        )

    for position, (number, parent) in enumerate(tree):
        chain = []
        while parent is not None:
            chain.insert(0, ("h", captions[parent]))
            parent = tree[parent][1]
        heading = field("153", "  ", [*number, *chain, ("j", captions[position])])
        notes = sorted(note() for _ in range(rng.randint(2, 3)))
        terms = [
            field("753", "  ", [("a", words(1, 3).capitalize())]) for _ in range(rng.randint(1, 3))
        ]
        yield record(position, scheme, [heading, *notes, *terms])


def siblings(count):
    yield record(0, "local", [field("153", "  ", [("a", "top"), ("j", "Top")])])
    for n in range(count):
        yield record(
            n, "local", [field("153", "  ", [("a", f"s{n:07}"), ("e", "top"), ("j", f"Item {n}")])]
        )


def chains(count, depth):
    for n in range(count):
        parent = [("e", f"c{n - 1:07}")] if n % depth else []
        heading = field("153", "  ", [("a", f"c{n:07}"), *parent, ("j", f"Level {n % depth}")])
        yield record(n, "local", [heading, field("680", "1 ", [("i", f"Note {n}")])])


def traced(count):
    for n in range(count):
        heading = field("153", "  ", [("a", f"t{n:07}"), ("j", f"Item {n}")])
        tracing = field("553", "0 ", [("w", "j"), ("a", "hub"), ("j", "Hub"), ("t", f"topic {n}")])
        yield record(n, "local", [heading, tracing])


def write(path, records):
    with path.open("w", encoding="utf-8") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        file.write('<collection xmlns="http://www.loc.gov/MARC21/slim">\n')
        file.writelines(records)
        file.write("</collection>\n")
    return path


def _class(position, number, *fields):
    return record(position, "ddc", [field("153", "  ", [("a", number), ("j", "Class")]), *fields])


def _below(count):
    return [f"500.{n:05}1" for n in range(count)]


def one_class_in_many_records(count):
    yield from (_class(n, "500", field("680", "1 ", [("i", f"Note {n}")])) for n in range(count))
    yield _class(count, "500.1")


def one_note_naming_many_classes(count):
    yield _class(
        0, "500", field("680", "2 ", [("i", "In"), *(("a", f"{n},") for n in _below(count))])
    )
    yield from (_class(n, number) for n, number in enumerate(_below(count), 1))


def one_note_with_many_moves(count):
    moves = [
        each for n in _below(count) for each in (("t", f"Topic {n}"), ("i", "to"), ("a", f"{n};"))
    ]
    yield _class(0, "400", field("685", "20", moves))


def many_history_notes(count):
    tracings = [field("453", "0 ", [("w", "anna"), ("a", n), ("j", "Old")]) for n in _below(count)]
    notes = [field("685", "12", [("i", "Class in"), ("a", "500"), ("b", n)]) for n in _below(count)]
    yield _class(0, "500", *tracings, *notes)


def many_other_scripts(count):
    yield _class(
        0,
        "500",
        *(field("680", "1 ", [("6", f"880-{n}"), ("i", f"Note {n}")]) for n in range(1, count)),
        *(field("880", "1 ", [("6", f"680-{n}"), ("i", f"Текст {n}")]) for n in range(1, count)),
    )


def plan(path, count, word="Topic"):
    """A bilingual sheet in which every note cites another class."""
    rows = [("Number", "Caption (EN)", "Caption (FR)", "Scope note (EN)")]
    rows += [
        (f"A{n}", f"{word} {n}", f"Sujet {n}", f"Works on it. For its use, see A{n * 7 % count}")
        for n in range(count)
    ]
    if path.suffix == ".csv":
        path.write_text("\n".join(map(";".join, rows)), "utf-8")
    else:
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
    return path


AREAS = (
    "Nothing more",
    "200 headings merged across whole rows",
    "A merged column",
    "Styled rows to the sheet's end",
)


def spread_out(path, area):
    """A workbook of five classes, which covers far more cells than it fills."""
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Number", "Caption"])
        for n in range(1, 6):
            sheet.write_row(n, 0, [f"{n}00", f"Topic {n}"])
        if area.startswith("200"):
            sheet.write_column(6, 0, [f"Heading {n}" for n in range(200)])
        if area.startswith("Styled"):
            bold = book.add_format({"bold": True})
            for n in range(6, 1_048_576):
                sheet.set_row(n, None, bold)
    merged = {"200": [f"A{n}:XFD{n}" for n in range(7, 207)], "A m": ["D1:D1048576"]}.get(area[:3])
    if merged:
        cells = "".join(f'<mergeCell ref="{span}"/>' for span in merged)
        with_merges = f"</sheetData><mergeCells>{cells}</mergeCells>".encode()
        rewritten(path, "sheet1", b"</sheetData>", with_merges)
    return path


def slip(rng, caption):
    """One letter wrong, missing, extra or swapped, in a word of four letters or more."""
    word = rng.choice(list(re.finditer(r"[^\W\d]{4,}", caption)) or [re.search("..?", caption)])
    at, letter = (
        rng.randrange(word.start(), max(word.end() - 1, 1)),
        rng.choice("abcdefghijklmnopqrstuvwxyz"),
    )
    pair = caption[at : at + 2]
    return (
        caption[:at]
        + rng.choice([letter + pair[1:], pair[1:], letter + pair, pair[::-1]])
        + caption[at + 2 :]
    )


def export(path, count):
    """Copies as a university lists them: 17 columns, and no LCC call number twice."""
    rng = random.Random(1)
    words = "history kings parish letters voyage castle church england ireland reign war".split()
    headings = (
        "Catalog Id,Bib Marc Subfield Data,Item Library Code,Item Collection,Item Call Number,"
        "Catalog Pub Year,Catalog Title,Catalog Author,Item Barcode,Item Type,Item Created Date,"
        "Item Last Checkout Date,Item Status,Checkouts,Renewals,Inhouse Uses,Number of Items"
    )
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(headings.split(","))
        for serial in range(count):
            year = rng.randrange(1850, 2020)
            number = f"{rng.randrange(1, 995)}{rng.choice(['', '', '', '.5', '.26'])}"
            cutters = f".{rng.choice('ABCDGHLMRSW')}{rng.randrange(2, 99)} M{serial + 11}"
            call_number = f"DA{rng.choice(['', ' '])}{number} {cutters} {year}"
            title = " ".join(rng.choices(words, k=7)).capitalize() + f" {serial} /"
            book = [year, title, f"Author, Number {serial % 9000},", f"X{serial:09}", "BOOK"]
            loans = ["6/30/96", "2/2/12", "STACKS", rng.randrange(9), 0, 1, 1]
            writer.writerow(
                [1_000_000 + serial, "2 3", "MAIN", "STACKS", call_number, *book, *loans]
            )
    return path
