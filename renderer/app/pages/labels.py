"""What the page calls the values of the settings."""

from renderer import column_meanings
from renderer.language.translation import N_

AUDIENCES = {"public": N_("Public"), "staff": N_("Staff"), "ignore": N_("Nobody")}
MEANINGS = {name: meaning.label for name, meaning in column_meanings.MEANINGS.items()}
TREES = {
    "parents": N_("A column names the class above"),
    "levels": N_("The levels"),
    "indent": N_("The indentation"),
    "numbers": N_("The numbers"),
    "counting": N_("The numbers, but 24 is not under 2"),
    "flat": N_("Nothing: all are side by side"),
}
ORDERS = {"numbers": N_("By number"), "rows": N_("As in the sheet")}
SCHEMES = {"ddc": N_("Dewey"), "lcc": N_("Library of Congress"), "generic": N_("Another one")}
