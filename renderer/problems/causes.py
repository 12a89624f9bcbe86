"""What the XML and TOML parsers say, in words that can be translated."""

import re

from renderer.language.translation import N_
from renderer.problems import Phrase

_XML = {
    r"EntityRef|xmlParseEntityRef": N_("an & is not written &amp;"),
    r"Entity '.*' not defined": N_("an entity is not defined"),
    r"[Ee]ntit(?:y|ies)": N_("an entity cannot be expanded"),
    r"tag mismatch|Premature end|end of Start Tag|expected '>'": N_("a tag is not closed"),
    r"invalid element name|Unescaped '<'": N_("a < is not written &lt;"),
    r"[Aa]ttribute|AttValue": N_("an attribute is malformed"),
    r"[Ii]nvalid [Cc]har|CharRef|xmlChar": N_("a character is not allowed in XML"),
    r"[Nn]amespace": N_("a prefix is not declared"),
    r"depth": N_("elements are nested too deep"),
}
_TOML = {
    r"Unescaped|Invalid hex|Escaped character": N_("a text holds a backslash"),
    r"Illegal character '\\n'|Unterminated|Expected \"'\"": N_("a quotation mark is not closed"),
    r"Invalid value": N_("a value is missing, or lacks its quotation marks"),
    r"Expected '='": N_("a key lacks its equals sign"),
    r"Cannot (?:overwrite|declare)|Duplicate": N_("a key is given twice"),
    r"Unclosed|Expected ']": N_("a bracket is not closed"),
    r"Expected newline": N_("something follows a value on its line"),
}
_OTHER = N_("the syntax is wrong")


def xml_cause(message: str) -> Phrase:
    return _first(_XML, message)


def toml_cause(message: str) -> Phrase:
    return _first(_TOML, message)


def _first(causes: dict[str, str], message: str) -> Phrase:
    for pattern, cause in causes.items():
        if re.search(pattern, message):
            return Phrase(cause)
    return Phrase(_OTHER)
