"""Our own cases, with five schemes loaded at once. Python and the widget both run them."""

from tests.support import records

CLASSES = {
    "ddc": "004 420$c490 420 500 598 598.65 704.9432 761 843 123 100",
    "lcc": "QA1$cQA939 QA76 QA76.73.P98 R5$cR920 CD921$cCD4280 PS1$cPS3626 J1$cJ981 E99",
    "udc": "94 502/504 =18 621.39",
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
    ('94(474)"19"(075)', "94", "broader"),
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
            "87654",
            "123-456-789",
            "x" * 300,
        )
    ),
]
