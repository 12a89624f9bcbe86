"""Our own cases. Python and the widget both run them."""

import io
from typing import NamedTuple

import renderer
from tests.support import records

# Five schemes, loaded at once.
CLASSES = {
    "ddc": "004 420$c490 420 500 598 598.65 704.9432 761 843 123 100 823 759.4",
    "lcc": "QA1$cQA939 QA76 QA76.73.P98 R5$cR920 CD921$cCD4280 PS1$cPS3626 J1$cJ981 E99 G4364.L8 G4364.L8:2G7 M1503 PQ4453",
    "udc": "94 502/504 =18 621.39 94(4/9) 94(44) 622 622+669 53.08 530.8",
    "local": "D Art 7a 7A 8",
}
RVK = "153 ##$aAN$jX\n\n153 ##$aAN 82000$cAN 82190$jX\n\n153 ##$aAN 82000$jX"
TEXT = "\n".join(
    [
        *(
            records("\n\n".join(f"153 ##$a{n}$jX" for n in numbers.split()), code)
            for code, numbers in CLASSES.items()
        ),
        records(RVK, "rvk"),
        records("153 ##$z2$a32$jA table number\n\n153 ##$z2$a999$jAnother"),
    ]
)
CASES = [
    ("598.65 DUP", "598.65", "exact"),
    ("598.6'5", "598.65", "exact"),
    ("598,65", "598.65", "exact"),
    ("C598/.65", "598.65", "exact"),
    ("j598.65", "598.65", "exact"),
    ("R 598.65 G135p 2004", "598.65", "exact"),
    ("REF 598.65", "598.65", "exact"),
    ("DVD 598.65 OIS", "598.65", "exact"),
    ("YA 843 DUR", "843", "exact"),
    ("598.65 21", "598.65", "exact"),
    ("598.650 971 4", "598.65", "broader"),
    ("704.943\u00a02", "704.9432", "exact"),
    ("704.943 28 LEM", "704.9432", "broader"),
    ("704.943 2 2004", "704.9432", "exact"),
    ("004.76/TAN", "004", "broader"),
    ("(598.65)", "598.65", "exact"),
    ("86", "8", "broader"),
    ("004 21", "004", "exact"),
    ("447.9", "420-490", "broader"),
    ("420-490", "420-490", "exact"),
    ("420", "420", "exact"),
    ("QA 76 .M34 1999", "QA76", "exact"),
    ("qa76.73 p98 l88", "QA76.73.P98", "exact"),
    ("REF QA76.73 .P98", "QA76.73.P98", "exact"),
    ("QA76.73.P985", "QA1-QA939", "broader"),
    ("QA761 .M34", "QA1-QA939", "broader"),
    ("PS 843 .A5 1999", "PS1-PS3626", "broader"),
    ("R598.65 .A2", "R5-R920", "broader"),
    ("R726.8", "R5-R920", "broader"),
    ("E99.A35 A44 1982", "E99", "broader"),
    ("AN 82000", "AN 82000", "exact"),
    ("17/AN 82000 B12", "AN 82000", "exact"),
    ("AN 82000 - AN 82190", "AN 82000-AN 82190", "exact"),
    ("an 82100", "AN 82000-AN 82190", "broader"),
    ('94(474)"19"(075)', "94(4/9)", "broader"),
    ('94(44)"19" DUP', "94(44)", "broader"),
    ("94 (44) DUP", "94(44)", "exact"),
    ("94(=411)", "94", "broader"),
    ("621.39:004", "621.39", "broader"),
    ("622+669 MIN", "622+669", "exact"),
    ("622+553", "622", "broader"),
    ("53.082", "53.08", "broader"),
    ("503(03)", "502/504", "broader"),
    ("q759.4 MON", "759.4", "exact"),
    ("Q759.4 MON", "759.4", "exact"),
    ("A823.3", "823", "broader"),
    ("qA823 WHI", "823", "exact"),
    ("jC843.6", "843", "broader"),
    ("NZ823.2 HUL", "823", "broader"),
    ("598.65Q39", "598.65", "exact"),
    ("823B869", "823", "exact"),
    ("j598", "J1-J981", "broader"),
    ("PQ4453.10th .F3", "PQ4453", "exact"),
    ("PQ4453 2nd .F3 1999", "PQ4453", "exact"),
    ("QA76.73. .P98", "QA76.73.P98", "exact"),
    ("QA.76 .M34", "QA76", "exact"),
    ("QA76.", "QA76", "exact"),
    ("QA76+", "QA76", "exact"),
    ("QA76x .B6", "QA76", "exact"),
    ("PQ4453 (Table P-PZ40)", "PQ4453", "exact"),
    ("[QA76 .M]", "QA76", "exact"),
    ("fM1503 .V48", "M1503", "exact"),
    ("qM1503", "M1503", "exact"),
    ("G4364.L8:2G7 1990 .A1", "G4364.L8:2G7", "exact"),
    ("G4364.L8:2H5", "G4364.L8", "broader"),
    ("502/504", "502/504", "exact"),
    ("=18", "=18", "exact"),
    ("621.39", "621.39", "exact"),
    ("7a", "7a", "exact"),
    ("7A MOR", "7A", "exact"),
    *(
        (text, None, "none")
        for text in (
            "",
            "[Fic]",
            "DVD 1234",
            "DVD 123",
            "CD 1234",
            "MLCME 2002/02660 (D)",
            "Arthur",
            "T2--32",
            "32",
            "999",
            "1234",
            "V.12",
            "qm1503",
            "87654",
            "123-456-789",
            "x" * 300,
        )
    ),
]


class Library(NamedTuple):
    plan: str
    prefixes: dict
    cases: list

    def view(self, **settings):
        settings = renderer.Settings(call_numbers=self.prefixes, lang="en", **settings)
        return renderer.View(renderer.load(io.StringIO(self.plan), settings=settings), settings)


def unshelved(*texts):
    return [(text, None, "none") for text in texts]


DEWEY = (
    "Number,Caption\n001,Knowledge\n225,Gospels\n500,Science\n570,Biology\n641.5,Cooking\n"
    "720,Buildings\n839.82,Norwegian\n843,Novels\n944,France\nBD,Comics\n"
)
LIBRARIES = {
    "five schemes": Library(TEXT, {}, CASES),
    "nothing stated": Library(
        DEWEY,
        {},
        [
            ("SPA J 641.5 G", "641.5", "exact"),
            ("RUS q641.5 Z", "641.5", "exact"),
            ("ADULTES 570 SMI", "570", "exact"),
            ("NO 839.82 IBS", "839.82", "exact"),
            ("570 SMI VOL. 225", "570", "exact"),
            *unshelved("P SAVE NO. 225 FEV 2016", "MAG TIME ISSUE 225 JUNE", "BD2 TOME 225 GOS"),
            *unshelved("P LIRE N° 225 MARS", "REVUE NUMÉRO 225 MAI", "Doc./570 RON", "DC/570 RON"),
        ],
    ),
    "prefixes": Library(
        DEWEY,
        {
            **dict.fromkeys(["Doc./", "EXT", "E/", "KH", "U ETUD", "Œuvres", "BD"], "plan"),
            "DC/": "none",
            "U": "none",
            "REF": "None",
            "2": "plan",
            "FIC": "class 843",
            "FIC BD": "class BD",
            "SF": "class 999",
        },
        [
            ("Doc./570 RON", "570", "exact"),
            ("doc 570.1 RON", "570", "broader"),
            ("DÓC-570", "570", "exact"),
            ("EXT E/720 VEN", "720", "exact"),
            ("KH001.42 Ar28b", "001", "broader"),
            ("U. Etud/944 NAP", "944", "exact"),
            ("UETUD 944", "944", "exact"),
            ("OEUVRES 944", "944", "exact"),
            ("2 944 NAP", "944", "exact"),
            ("FIC/DUS", "843", "exact"),
            ("EXT fic 570", "843", "exact"),
            ("FIC BD TIN", "BD", "exact"),
            ("EXT BD TIN", "BD", "exact"),
            ("BD 570", "BD", "exact"),  # a number of the library's own comes first
            ("ADULTES 570 SMI", "570", "exact"),
            ("225 LUC", "225", "exact"),
            *unshelved("DC/570 RON", "EXT DC/570", "U 944 NAP", "REF 570", "FICHE 12", "SF ASI"),
            *unshelved("Doc./", "EXT EXT", "constructor"),
        ],
    ),
    "no guesses": Library(
        DEWEY,
        {"J": "plan", "*": "none"},
        [
            ("J 570 SMI", "570", "exact"),
            ("j570", "570", "exact"),
            ("570 SMI", "570", "exact"),
            ("[570]", "570", "exact"),
            ("BD TIN", "BD", "exact"),
            *unshelved("ADULTES 570 SMI", "SCORE 641.5 BAC", "q641.5 ROB", "J REF 570 SMI"),
        ],
    ),
    "letters and whole numbers": Library(
        "Number,Caption,Parent\nWB,Practice,\nWB 1,Societies,WB\nWB 18,Teaching,WB\n"
        "WB 100,General,WB\nWB 141,Diagnosis,WB\n",
        {},
        [
            ("WB 1 A12", "WB 1", "exact"),
            ("WB100 .H11", "WB 100", "exact"),
            ("wb 100", "WB 100", "exact"),
            ("WB 105 H11", "WB", "broader"),
            ("WB 180", "WB", "broader"),
            ("WB 18.2 K3", "WB 18", "broader"),
            *unshelved("WBA 1"),
        ],
    ),
    "letters and digits that nest": Library(
        "Number,Caption,Parent\nA,Sky,\nA1,Winds,A\nA11,Gales,A1\nA12,Breezes,A1\n",
        {},
        [("A13 DUP", "A1", "broader"), ("A 125", "A12", "broader")],
    ),
}
