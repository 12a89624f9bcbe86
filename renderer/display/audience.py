"""Who is reading. This decides which fields of a record are seen at all."""

from dataclasses import dataclass

from renderer.display.fields import NOTE_TAGS, UNKNOWN_COLUMN, Meaning
from renderer.marc.linkage import with_partners
from renderer.marc.record import Field, Record
from renderer.schedule.heading import TRACING_TAGS, parse_control
from renderer.schedule.options import names_institution
from renderer.settings import Settings


@dataclass(frozen=True, slots=True)
class Audience:
    is_public: bool
    institution: str | None = None
    public_tags: tuple[str, ...] = ()

    @classmethod
    def of(cls, settings: Settings) -> "Audience":
        is_public = settings.audience != "classifier"
        return cls(is_public, settings.institution, tuple(settings.public_tags))

    def fields(self, marc: Record) -> list[Field]:
        """A record's notes and tracings, less those that `may_see` refuses."""
        fields = marc.fields(*NOTE_TAGS, *TRACING_TAGS)
        if marc.has("880"):
            fields = with_partners(fields)
        if self.is_public or self.institution:
            return list(filter(self.may_see, fields))
        return fields

    def may_see(self, field: Field) -> bool:
        """A $5 field is for one institution, and a history tracing is for classifiers."""
        if self.is_public and field.tag == "553" and parse_control(field).is_history:
            return False
        if not field.has("5"):
            return True
        if not self.institution:
            return not self.is_public
        return any(names_institution(code, self.institution) for code in field.all("5"))

    def admits(self, meaning: Meaning, tag: str) -> bool:
        """Is this kind of note for this audience?"""
        is_opened = tag in self.public_tags and meaning is not UNKNOWN_COLUMN
        return not self.is_public or meaning.is_public or is_opened
