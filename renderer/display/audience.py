"""Who is reading: the public, or classifiers; and for which institution."""

from dataclasses import dataclass

from renderer.marc.record import Field
from renderer.note_kinds import NoteKind
from renderer.schedule.heading import tracing_codes
from renderer.schedule.options import names_institution
from renderer.settings import Settings


@dataclass(frozen=True, slots=True)
class Audience:
    is_public: bool
    institution: str | None = None
    public_tags: tuple[str, ...] = ()  # of classifiers' notes that the library opens to all

    @classmethod
    def of(cls, settings: Settings) -> "Audience":
        is_public = settings.audience != "classifier"
        return cls(is_public, settings.institution, tuple(settings.public_tags))

    @property
    def sees_history(self) -> bool:
        return not self.is_public or "685" in self.public_tags

    def may_see(self, field: Field) -> bool:
        """A history tracing is for classifiers, and a $5 field is for one institution."""
        if self.is_public and field.tag == "553" and tracing_codes(field).is_history:
            return False
        if not (field.has_control_subfield and field.has("5")):
            return True
        if not self.institution:
            return not self.is_public
        return any(names_institution(code, self.institution) for code in field.all("5"))

    def admits(self, kind: NoteKind, tag: str) -> bool:
        """Is this kind of note for this audience? No setting opens a column that we do not know."""
        if kind.is_public or not self.is_public:
            return True
        return tag in self.public_tags and kind.variant_of != "note"
