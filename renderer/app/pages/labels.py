"""What the page calls the values of the settings."""

from renderer.language.translation import N_

AUDIENCES = {"public": N_("Public"), "staff": N_("Staff"), "ignore": N_("Nobody")}
MEANINGS = {
    "number": N_("Class number"),
    "caption": N_("Caption of the class"),
    "number-and-caption": N_("Number and caption"),
    "parent": N_("Number of the class above"),
    "level": N_("Level in the tree"),
    "tier": N_("Captions of one level"),
    "scope": N_("Scope note"),
    "includes": N_("“Includes” note"),
    "examples": N_("“Examples” note"),
    "see": N_("“See” reference"),
    "excludes": N_("“Excludes” note"),
    "see-also": N_("“See also” reference"),
    "index": N_("Words for the index"),
    "search": N_("Words for the search"),
    "public": N_("Other public note"),
    "instruction": N_("Instruction for staff"),
    "history": N_("History, for staff"),
    "staff": N_("Other note for staff"),
    "colour": N_("Colour of the class"),
    "publish": N_("Mark of the rows to publish"),
    "withhold": N_("Mark of the rows to withhold"),
    "kind": N_("Kind of the note"),
    "text": N_("Text of the note"),
    "uri": N_("Web address of the class"),
    "collection": N_("Name of the collection"),
    "ignore": N_("Nothing: leave it out"),
}
TREES = {
    "parents": N_("A column names the class above"),
    "levels": N_("The levels"),
    "indent": N_("The indentation"),
    "numbers": N_("The numbers"),
    "flat": N_("Nothing: all are side by side"),
}
ORDERS = {"numbers": N_("By number"), "rows": N_("As in the sheet")}
SCHEMES = {"ddc": N_("Dewey"), "lcc": N_("Library of Congress"), "generic": N_("Another one")}
