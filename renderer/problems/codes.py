"""The closed list of problems. A code never changes its meaning; `docs/checks.md` lists them."""

import errno

from renderer.i18n import N_

# Faults of one record, or of the end of a file: what --skip-bad carries on without.
_UNREADABLE = {
    "field-damaged": N_("A field has no usable tag, near “{near}”. Give it a three-digit tag."),
    "field-too-large": N_("Field {tag} is longer than the limit of {limit} characters. Split it."),
    "file-cut-off": N_(
        "The file stops short, so records are missing. Export or download it again."
    ),
    "iso-damaged": N_(
        "The record is cut short, or its directory does not match its fields. Export it again."
    ),
    "json-damaged": N_("The record is not valid MARC-in-JSON. Export it again."),
    "no-number": N_("The record has no class number. Add a 153 with $a, or a 154."),
    "number-too-long": N_(
        "The class number is longer than the limit of {limit} characters. Look for a missing "
        "subfield code."
    ),
    "record-encoding": N_(
        "The text cannot be decoded, near “{near}”. Name the file’s encoding with --encoding."
    ),
    "xml-damaged": N_("The record is not well-formed XML ({cause}). Mend it or export it again."),
}
SKIPPABLE = frozenset(_UNREADABLE)

_FILES = {
    "archive-damaged": N_(
        "The archive is damaged, cut short or locked by a password. Unpack it, or download it "
        "again."
    ),
    "archive-too-deep": N_("Archives are nested more than {limit} deep. Unpack the outer ones."),
    "file-empty": N_("There is nothing in it. Check the export, or the name."),
    "file-encoding": N_("The file is not valid {encoding}. Name its encoding with --encoding."),
    "file-foreign": N_(
        "No MARC record was found. Scopenote reads MARCXML, ISO 2709, MarcEdit files, "
        "MARC-in-JSON and typed lines; if this is one of them, name it with --input-format."
    ),
    "file-unreadable": N_("It cannot be read ({cause})."),
    "no-records": N_("There is no classification record to show."),
    "none-selected": N_(
        "No record has the scheme and edition asked for. The records are of: {held}."
    ),
    "office-file": N_(
        "This is a word-processor document or a workbook. Save it as plain text or CSV."
    ),
    "record-too-large": N_(
        "More than {limit} bytes pass without the end of a record, which is past the limit. The "
        "rest of the file was not read."
    ),
    "too-deep": N_(
        "The hierarchy is deeper than the limit of {limit} levels. Check the 153 $e numbers."
    ),
    "unpacked-too-large": N_(
        "The archive unpacks to more than {ratio} times its size, or more than {size} GB. If it "
        "is sound, unpack it first."
    ),
    "wrong-records": N_(
        "It holds no classification record (bibliographic: {bibliographic}; authority: "
        "{authority}; holdings: {holdings}). For a catalogue’s export, use --call-numbers."
    ),
}

_REQUESTS = {
    "config-syntax": N_(
        "This is not valid TOML ({cause}). Put text in straight quotation marks, and write "
        "folders with / and not \\."
    ),
    "config-version": N_("The file is of format version {version}, which needs a later Scopenote."),
    "folder-not-ours": N_(
        "The folder holds files that Scopenote did not write. Choose a new or empty folder."
    ),
    "not-found": N_("There is no class {number}."),
    "not-found-near": N_("There is no class {number}. The nearest is {nearest}."),
    "setting-choice": N_("“{value}” is not a choice for {key}. Use one of: {choices}."),
    "setting-folder": N_("The folder {folder}, named in {key}, does not exist."),
    "setting-misspelt": N_("There is no setting “{key}”. Did you mean “{nearest}”?"),
    "setting-type": N_("{key} must be {expected}."),
    "setting-unknown": N_("There is no setting “{key}”. The settings are: {known}."),
    "template": N_("The template fails ({cause})."),
    "unwritable": N_("It cannot be written ({cause}). Any earlier output is as it was."),
}

ERRORS = _UNREADABLE | _FILES | _REQUESTS

WARNINGS = {
    "cycle": N_(
        "These classes are each other’s parents: {numbers}. Correct a 153 $e; meanwhile this "
        "class is shown at the top."
    ),
    "edition-replaced": N_(
        "This record, of edition {old}, gives way to one of edition {new}. Use --edition to choose."
    ),
    "encoding-guessed": N_(
        "The file is not UTF-8, and was read as Windows-1252. If accents look wrong, name its "
        "encoding with --encoding."
    ),
    "file-skipped": N_("It holds no MARC record, and was skipped."),
    "line-ignored": N_(
        "The line “{near}” belongs to no field, and was left out. Put a comment in square brackets."
    ),
    "no-scheme": N_(
        "No 084 names the scheme (records: {count}), so numbers follow the generic rules. Add an "
        "084, or use --scheme."
    ),
    "records-skipped": N_(
        "Records of other formats were skipped (bibliographic: {bibliographic}; authority: "
        "{authority}; holdings: {holdings})."
    ),
    "second-heading": N_(
        "A second heading, {number}, was read as the start of a new record. Separate the two "
        "records."
    ),
    "subfield-code": N_(
        "Field {tag} has the subfield code “{code}”. Its text was kept; give it a lower-case "
        "letter or a digit."
    ),
    "tracing-no-number": N_("A {tag} traces no number, so it cannot be shown. Add $a."),
}

SYSTEM_CAUSES = {
    errno.EACCES: N_("permission is denied"),
    errno.EADDRINUSE: N_("the address is in use"),
    errno.EISDIR: N_("it is a folder"),
    errno.ENOENT: N_("there is no such file or folder"),
    errno.ENOSPC: N_("the disk is full"),
    errno.ENOTDIR: N_("it is not a folder"),
    errno.EROFS: N_("the disk is read-only"),
}
