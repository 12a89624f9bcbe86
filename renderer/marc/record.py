"""A MARC record and its fields. Both are cheap: they are taken apart only when asked."""

import re
from collections.abc import Callable, Iterable
from functools import cache

from renderer.marc import packing
from renderer.marc.emphasis import plain
from renderer.marc.packing import FIELD, SUBFIELD
from renderer.problems import Problem

UNKNOWN_CODE = packing.UNKNOWN_CODE  # of a subfield whose code could not be read

Subfields = list[tuple[str, str]]

_has_control_subfield = re.compile(f"{SUBFIELD}[589]").search
_subfields_of = re.compile(f"{SUBFIELD}(.)([^{SUBFIELD}]*)", re.DOTALL).findall


class Field:
    """A data field, or a control field, which has a `value` and no subfields.

    Make one with `of` or `control`.
    """

    __slots__ = ("_packed", "_subfields", "has_control_subfield", "is_other_script", "tag")

    def __init__(self, packed: str) -> None:
        self._packed = packed
        self._subfields: Subfields | None = None
        self.tag = packed[:3]
        self.has_control_subfield = _has_control_subfield(packed) is not None  # $5, $8 or $9
        self.is_other_script = False  # an 880, under its partner's tag: see `linkage`

    @classmethod
    def of(cls, tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> "Field":
        """As in `Field.of("153", "  ", [("a", "598"), ("j", "Birds")])`."""
        return cls(packing.data_field(tag, indicators[:1], indicators[1:2], subfields))

    @classmethod
    def one_for_each(cls, tag: str, code: str, values: Iterable[str]) -> list["Field"]:
        """A field for each value, with blank indicators and that one subfield."""
        opening = packing.data_field(tag, "", "", [(code, "")])
        return [cls(opening + packing.safe(value)) for value in values]

    @classmethod
    def control(cls, tag: str, value: str) -> "Field":
        return cls(packing.control_field(tag, value))

    def frozen(self) -> str:
        """For a cache to keep, and to give back to `Field`. It means nothing outside `marc`."""
        return self._packed

    @property
    def ind1(self) -> str:
        return self._packed[3:4]

    @property
    def ind2(self) -> str:
        return self._packed[4:5]

    @property
    def is_control(self) -> bool:
        return SUBFIELD not in self._packed and (self.tag < "010" or not self.tag.isdigit())

    @property
    def value(self) -> str:
        return self._packed[3:]

    @property
    def subfields(self) -> Subfields:
        if self._subfields is None:
            self._subfields = _subfields_of(self._packed)
        return self._subfields

    @property
    def size(self) -> int:
        return len(self._packed)

    def has(self, code: str) -> bool:
        return SUBFIELD + code in self._packed

    def count(self, code: str) -> int:
        return self._packed.count(SUBFIELD + code)

    def get(self, code: str) -> str:
        """The first subfield with this code, or nothing."""
        return self._packed.partition(SUBFIELD + code)[2].partition(SUBFIELD)[0]

    def all(self, codes: str) -> list[str]:
        """The subfields with any of these codes, in order."""
        return _subfields_coded(codes).findall(self._packed)

    def local(self, key: str) -> str:
        """The value of a `$9 key=value`, which says what the format has no place for."""
        return self._packed.partition(f"{SUBFIELD}9{key}=")[2].partition(SUBFIELD)[0]

    def changed(
        self, tag: str = "", indicators: str = "", subfields: Subfields | None = None
    ) -> "Field":
        """A copy with other parts. Its values are trusted, so they keep their emphasis."""
        body = self._packed[5:]
        if subfields is not None:
            body = "".join(SUBFIELD + code + value for code, value in subfields)
        field = Field((tag or self.tag) + (indicators or self._packed[3:5]) + body)
        field.is_other_script = self.is_other_script
        return field

    def without(self, codes: str) -> "Field":
        """A copy that lacks the subfields with these codes."""
        field = Field(_subfields_coded(codes).sub("", self._packed))
        field.is_other_script = self.is_other_script
        return field

    def __str__(self) -> str:
        """The standard's line notation."""
        text = plain(self.value).replace("$", "{dollar}").replace(SUBFIELD, "$")
        return f"{self.tag} {text}"


class Record:
    """The leader is the field `LDR`. Where a method takes several tags, `X` is any digit."""

    __slots__ = ("_data", "position")

    def __init__(self, data: bytes, position: int) -> None:
        self._data = data
        self.position = position  # in its file, from 1

    def __reduce__(self) -> tuple[object, ...]:
        return Record, (self._data, self.position)

    @classmethod
    def of(cls, fields: Iterable[Field], position: int) -> "Record":
        """A record of fields taken from other records. See also `assembly.make_record`."""
        return cls("".join(FIELD + field._packed for field in fields).encode(), position)

    @classmethod
    def thawed(cls, frozen: str, position: int) -> "Record":
        return cls(frozen.encode(), position)

    def frozen(self) -> str:
        """For a cache to keep, and to give back to `thawed`. It means nothing outside `marc`."""
        return self._data.decode()

    @property
    def size(self) -> int:
        return len(self._data)

    def fields(self, *tags: str) -> list[Field]:
        """The fields with these tags, or all of them, in the record's order."""
        return list(map(Field, _fields_tagged(tags)(self._data.decode())))

    def size_of(self, *tags: str) -> int:
        """The total `size` of the fields with these tags."""
        return sum(map(len, _fields_tagged(tags)(self._data.decode())))

    def first(self, tag: str) -> Field | None:
        packed = self._first(tag)
        return Field(packed) if packed else None

    def has(self, *tags: str) -> bool:
        return bool(_tag_pattern(tags).search(self._data))

    def has_subfield(self, code: str) -> bool:
        return (SUBFIELD + code).encode() in self._data

    def count(self, *tags: str) -> int:
        return len(_tag_pattern(tags).findall(self._data))

    def value(self, tag: str) -> str:
        """The value of a control field, or nothing."""
        return self._first(tag)[3:]

    def get(self, tag: str, code: str) -> str:
        """A subfield of the first field with this tag, or nothing."""
        return self._first(tag).partition(SUBFIELD + code)[2].partition(SUBFIELD)[0]

    def _first(self, tag: str) -> str:
        """The first field with this tag, still packed; or nothing."""
        separator = self._data.find((FIELD + tag).encode())
        if separator < 0:
            return ""
        start = separator + 1
        end = self._data.find(b"\x1e", start)
        if end < 0:
            return self._data[start:].decode()
        return self._data[start:end].decode()


# Records yet to be parsed. A batch can be pickled, so that another process can parse it.
Batch = Callable[[], list[Record | Problem]]


def _any_of(tags: tuple[str, ...]) -> str:
    return "(?:{})".format("|".join(tags).replace("X", r"\d"))


@cache
def _tag_pattern(tags: tuple[str, ...]) -> re.Pattern[bytes]:
    return re.compile((FIELD + _any_of(tags)).encode())


@cache
def _fields_tagged(tags: tuple[str, ...]) -> Callable[[str], list[str]]:
    return re.compile(f"{FIELD}({_any_of(tags)}[^{FIELD}]*)").findall


@cache
def _subfields_coded(codes: str) -> re.Pattern[str]:
    return re.compile(f"{SUBFIELD}[{codes}]([^{SUBFIELD}]*)")
