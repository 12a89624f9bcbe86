"""A vocabulary as one plain graph, whatever its syntax.

The addresses that we know have short names there, such as `skos:note`. Any other stays whole.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

SCHEME_CODES = "http://id.loc.gov/vocabulary/classSchemes/"
PREFIXES = {
    "dc": "http://purl.org/dc/elements/1.1/",
    "dct": "http://purl.org/dc/terms/",
    "eurovoc": "http://eurovoc.europa.eu/schema#",
    "insee": "http://rdf.insee.fr/def/base#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "scopenote": "urn:scopenote-terms:",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "skosxl": "http://www.w3.org/2008/05/skos-xl#",
    "unsd": "http://unstats.un.org/unsd/cr/references/terms/",
    "vann": "http://purl.org/vocab/vann/",
    "xkos": "http://rdf-vocabulary.ddialliance.org/xkos#",
}
_FORMER_PREFIXES = {
    "skos": "http://www.w3.org/2008/05/skos#",
    "xkos": "http://purl.org/linked-data/xkos#",
}


class Literal(NamedTuple):
    text: str
    lang: str = ""
    datatype: str = ""  # where it is not plain text


Value = str | Literal  # a string is the address of another resource
# By subject, then by property, as `short_name` gives it.
Graph = dict[str, dict[str, list[Value]]]
Properties = Mapping[str, Sequence[Value]]


def literals(properties: Properties, *names: str) -> list[Literal]:
    values = (value for name in names for value in properties.get(name, ()))
    return [value for value in values if isinstance(value, Literal)]


def addresses(properties: Properties, *names: str) -> list[str]:
    values = (value for name in names for value in properties.get(name, ()))
    return [value for value in values if isinstance(value, str)]


@lru_cache(4096)
def short_name(address: str) -> str:
    usual = address.replace("https://", "http://", 1)
    for prefix, start in (*PREFIXES.items(), *_FORMER_PREFIXES.items()):
        if usual.startswith(start):
            return f"{prefix}:{usual.removeprefix(start)}"
    return address


def last_part(address: str) -> str:
    return re.split(r"[#/:]", address)[-1]
