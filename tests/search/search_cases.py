"""One set of cases for the terminal and the site."""

from tests.support import records

ENGLISH = """
153 ##$a100$jFabulous beasts, part horse

153 ##$a200$jAnimals
680 0#$iIncluding the horse
683 0#$iZebra

153 ##$a210$jHorses

153 ##$a211$jHorse

153 ##$a212$jHorseshoes

153 ##$a220$jFarm life
753 ##$aHorse and cart

008/08 d
153 ##$a230$jButterfly

153 ##$a240$jButterfly

153 ##$a250$jRiding a horse

153 ##$a310$jQurʼan

153 ##$a320$jHawaiʻi

153 ##$a330$jT︠s︡ars

153 ##$a340$j中国历史

153 ##$a350$jWomen’s libraries

153 ##$a360$jBaking

153 ##$a400$jLorry and tram drivers

153 ##$a410$jLorry drivers of the coast

153 ##$a415$jBig books

153 ##$a420$jPlumb lines

153 ##$a430$jPlumbing and heating

153 ##$a431$jPlumbers and fitters

153 ##$a500$jHarbours
680 0#$iWhere a pilot may moor a launch

153 ##$a510$jPilots

153 ##$a520$jMaîtres

153 ##$a530$jManagement

153 ##$a600$jAutomobiles

153 ##$a610$jCars from long ago

153 ##$a620$jGarages
680 0#$iFor an automobile, or its photographs

153 ##$a700$jFitters (except those of ships and harbours)

153 ##$a710$jGas fitters
"""
FRENCH = "153 ##$a211$jCheval\n\n153 ##$a360$jL’école des œufs\n\n153 ##$a800$jNatation"
TEXT = records(ENGLISH) + "\n" + records(FRENCH, lang="fre")
PREFIXES = {"Doc./": "plan", "DC/": "none", "Cookery": "class 360", "Tram": "class 360"}
HORSES = ["211", "210", "250", "100", "220", "200", "212"]
# The reader's language, the query, the classes found, and whether by a slip, in another language or in part.
CASES = [
    ("en", "horse", HORSES, ""),
    ("en", "HORSES", ["210", "211", *HORSES[2:]], ""),
    ("en", "butterflies", ["240", "230"], ""),
    ("en", "baked", ["360"], ""),
    ("en", "horse cart", ["220"], ""),
    ("en", "Qur'an", ["310"], ""),
    ("en", "quran", ["310"], ""),
    ("en", "hawaii", ["320"], ""),
    ("en", "tsars", ["330"], ""),
    ("en", "历史", ["340"], ""),
    ("en", "史", ["340"], ""),
    ("en", "women library", ["350"], ""),
    ("en", "21", ["210", "211", "212"], ""),
    ("en", "zebra", [], ""),
    ("en", "buterfly", ["240", "230"], "slip"),
    ("en", "ubtterfly", ["240", "230"], "slip"),
    ("en", "butterflly", ["240", "230"], "slip"),
    ("en", "riding a hprse", ["250"], "slip"),
    ("en", "horsehsoe", ["212"], "slip"),
    ("en", "buterflies", ["240", "230"], "slip"),
    ("en", "bxtterflx", [], ""),
    ("en", "waitress", [], ""),
    ("en", "mangas", [], ""),
    ("en", "pilot launch", ["510", "500"], "partial"),
    ("en", "moor launch", ["500"], ""),
    ("en", "the libraries of women", ["350"], ""),
    ("en", "the", ["410", "200"], ""),
    ("en", "plumber", ["431", "430"], ""),
    ("en", "plumbing", ["430", "420", "431"], ""),
    ("en", "coast drivers", ["410"], ""),
    ("en", "A short life of the tram drivers", ["400", "220", "410"], "partial"),
    ("en", "The big book of baking", ["360", "415"], "partial"),
    ("en", "999 360", [], ""),
    ("en", "car", ["610", "600", "220"], ""),
    ("en", "cars", ["610", "600"], ""),
    ("en", "automotive", ["600", "610"], ""),
    ("en", "photo", ["620"], ""),
    ("en", "truck driver", ["400", "410"], ""),
    ("en", "an old truck", ["400", "410"], "partial"),
    ("fr", "apprendre à nager", ["800"], "partial"),
    ("en", "fitters", ["700", "710", "431"], ""),
    ("en", "360.5 HORSE", ["360"], ""),
    ("en", "j211.25", ["211"], ""),
    ("en", "Doc./360 TRA", ["360"], ""),
    ("en", "360 Smith", ["360"], ""),
    ("en", "Cookery Smith", ["360"], ""),
    ("en", "360 butterflies", ["360", "240", "230"], "partial"),
    ("en", "360 rare butterflies", ["240", "230"], "partial"),
    ("en", "Tram", ["400"], ""),
    ("en", "DC/360 RON", [], ""),
    ("en", "chevall", [], ""),
    ("fr", "librairie", [], ""),
    ("fr", "les œufs de l’école", ["360"], ""),
    ("en", "cheval", ["211"], "language"),
    ("fr", "chevaux", ["211"], ""),
    ("fr", "ecoles OEUF", ["360"], ""),
    ("fr", "baking", ["360"], "language"),
]
