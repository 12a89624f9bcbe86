"""Who is reading. This decides which fields of a record are seen at all."""

from dataclasses import dataclass

from renderer.display.notes.fields import (
    NOTE_TAGS,
    PUBLIC_TAGS,
    UNKNOWN_COLUMN,
    Meaning,
    meaning_of,
)
from renderer.marc.linkage import with_partners
from renderer.marc.record import Field, Record
from renderer.schedule.heading import TRACING_TAGS, parse_control
from renderer.schedule.options import names_institution
from renderer.settings import Settings

Tags = tuple[str, ...]
ALL_TAGS = (*NOTE_TAGS, *TRACING_TAGS)


@dataclass(frozen=True, slots=True)
class Audience:
    is_public: bool
    institution: str | None = None
    public_tags: tuple[str, ...] = ()

    @classmethod
    def of(cls, settings: Settings) -> "Audience":
        is_public = settings.audience != "classifier"
        return cls(is_public, settings.institution, tuple(settings.public_tags))

    @property
    def note_tags(self) -> Tags:
        """What is read to write a record's notes. History needs the tracings too."""
        return PUBLIC_TAGS if self.is_public and not self.public_tags else ALL_TAGS

    def fields(self, marc: Record, tags: Tags = ALL_TAGS) -> list[Field]:
        """A record's fields with at least these tags, less those that `may_see` refuses."""
        fields = with_partners(marc.fields(*ALL_TAGS)) if marc.has("880") else marc.fields(*tags)
        return list(filter(self.may_see, fields)) if self.is_public or self.institution else fields

    def weight(self, marc: Record) -> int:
        """The characters of a record's heading and notes. Nothing hidden counts."""
        is_plain = not (marc.has("880") or marc.has_subfield("5") or marc.has_subfield("9"))
        if is_plain and self.note_tags is PUBLIC_TAGS:  # the tags say it all
            return marc.size_of("153", *PUBLIC_TAGS)
        return sum(
            field.size
            for field in self.fields(marc)
            if field.tag == "153"
            or ((meaning := meaning_of(field)) and self.admits(meaning, field.tag))
        )

    def may_see(self, field: Field) -> bool:
        """A $5 field is for one institution, and a history tracing is for classifiers."""
        if self.is_public and field.tag == "553" and parse_control(field).is_history:
            return False
        if not (field.has_control_subfield and field.has("5")):
            return True
        if not self.institution:
            return not self.is_public
        return any(names_institution(code, self.institution) for code in field.all("5"))

    def admits(self, meaning: Meaning, tag: str) -> bool:
        """Is this kind of note for this audience?"""
        is_opened = tag in self.public_tags and meaning is not UNKNOWN_COLUMN
        return not self.is_public or meaning.is_public or is_opened
