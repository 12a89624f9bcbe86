"""The closed list of problems. A code never changes its meaning; `docs/checks.md` lists them."""

import errno

from renderer.language.translation import N_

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
    "number-is-date": N_(
        "The number reads as a date, “{date}”: the spreadsheet has probably converted it. Format "
        "the column as text, and type the number again."
    ),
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
    "columns-unclear": N_(
        "It is not clear which columns hold the numbers and the captions. The headings are: "
        "{seen}. Rename two of them Number and Caption, or name them in the settings."
    ),
    "context-remote": N_(
        "Its JSON-LD context is on the network, and Scopenote fetches nothing. Download the "
        "vocabulary as Turtle or RDF/XML."
    ),
    "entities-too-large": N_(
        "Its XML entities expand to far more than the file’s size. Download the vocabulary as "
        "Turtle."
    ),
    "file-empty": N_("There is nothing in it. Check the export, or the name."),
    "file-encoding": N_("The file is not valid {encoding}. Name its encoding with --encoding."),
    "file-foreign": N_(
        "No class was found. Scopenote reads MARC records, SKOS, and spreadsheets with a number "
        "and a caption in each row. If this is MARC, name its form with --input-format."
    ),
    "file-unreadable": N_("It cannot be read ({cause})."),
    "json-foreign": N_(
        "This JSON is neither MARC nor JSKOS. Look for a download in CSV, XLSX or SKOS."
    ),
    "name-has-spaces": N_(
        "There is no such file, but there is “{name}”. Put a name that has spaces between "
        "quotation marks."
    ),
    "no-concepts": N_(
        "This RDF file holds no SKOS concept. Look for the vocabulary’s SKOS download."
    ),
    "no-records": N_("There is no classification record to show."),
    "none-selected": N_(
        "No record has the scheme and edition asked for. The records are of: {held}."
    ),
    "office-file": N_(
        "This is a word-processor document, or a workbook that is damaged or locked by a password. "
        "Paste its table into a new workbook, or save its records as plain text."
    ),
    "rdf-cut-off": N_("The RDF/XML stops short, so concepts are missing. Download it again."),
    "rdf-damaged": N_("The RDF is not valid (line: {line}). Mend it, or download it again."),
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
    "workbook-damaged": N_(
        "The workbook is damaged or cut short. Download or copy it again, or open it and save it "
        "under a new name."
    ),
    "workbook-foreign": N_(
        "Scopenote does not read this kind of workbook. Open it, and save or export it as XLSX."
    ),
    "workbook-settings": N_(
        "The lines of this sheet tell how to read the workbook, and they are damaged. Undo the "
        "change, or delete the sheet."
    ),
    "workbook-too-large": N_(
        "The workbook fills more than the limit of {limit} cells, or repeats a long text "
        "very many times. Save the sheet as CSV."
    ),
    "wrong-records": N_(
        "It holds no classification record (bibliographic: {bibliographic}; authority: "
        "{authority}; holdings: {holdings}). For a catalogue’s export, use --holdings."
    ),
}

_REQUESTS = {
    "build-refused": N_(
        "No instruction loaded adds {add} to {base}. What may be added: {allowed}."
    ),
    "build-scheme": N_("Only Dewey numbers are built. For LCC, show --number works a table out."),
    "build-twice": N_(
        "{base} ends on a standard subdivision, and no note allows {add} after it. What may be "
        "added: {allowed}."
    ),
    "build-running": N_("Another build is writing to this folder. Wait for it to end."),
    "out-is-input": N_(
        "Writing there would replace {input}, which is one of the inputs. Choose another --out."
    ),
    "worker-lost": N_(
        "A worker process was ended, perhaps for lack of memory. Any earlier output is as it "
        "was. Try again with --workers 1."
    ),
    "column-ambiguous": N_(
        "Several columns may hold the call numbers: {columns}. Name one with --column."
    ),
    "column-unknown": N_(
        "There is no column “{column}”. Give its heading, or its position from 1."
    ),
    "field-unknown": N_("No record has the field {field}. Name another, such as 949a."),
    "no-holdings": N_("No export of the library’s copies is named. Give one with --holdings."),
    "nothing-held": N_(
        "No class holds a copy, so “only_held” leaves nothing to show. “scopenote audit” tells why."
    ),
    "word-file-encoding": N_("The file is not in UTF-8. Save it again in that encoding."),
    "word-list": N_(
        "“{key}” is not the name of a word list, or is not given as a list of texts. Compare it "
        "with Scopenote’s own words.toml."
    ),
    "config-not-edited": N_(
        "The setting “{key}” is written in a way that Scopenote cannot change safely, so the file "
        "was left as it is. Change it in a text editor."
    ),
    "config-syntax": N_(
        "Line {line} is not valid TOML ({cause}). Put text in straight quotation marks, and write "
        "folders with / and not \\."
    ),
    "config-version": N_("The file is of format version {version}, which needs a later Scopenote."),
    "convert-format": N_("The name must end in .xml, .mrc, .mrk, .txt, .ttl, .xlsx or .csv."),
    "folder-not-ours": N_(
        "The folder holds files that Scopenote did not write. Choose a new or empty folder."
    ),
    "colour-unknown": N_(
        "“{colour}” is no colour that Scopenote knows. Give a name such as green, or a code such "
        "as #1f6f5c."
    ),
    "layout-format": N_("The name of signs, strips or a poster must end in .pdf."),
    "layout-too-large": N_(
        "The selection has {count} classes, which is more than this layout can hold. Choose fewer "
        "with --from, --to or --depth."
    ),
    "logo-no-image": N_("The logo is no PNG, JPEG or SVG image, or it is damaged. Save it again."),
    "logo-too-wide": N_(
        "The logo is more than the limit of {limit} pixels wide or tall. Save a smaller copy."
    ),
    "logo-too-large": N_("The logo is larger than the limit of {limit} bytes. Save it smaller."),
    "logo-unreadable": N_("The logo cannot be read ({cause}). Correct the setting “logo”."),
    "guide-format": N_("A guide’s name must end in .pdf, .html or .txt, or in .zip for volumes."),
    "guide-too-large": N_(
        "The selection has {count} classes, and a PDF of these holds at most {limit}. For "
        "volumes, give a name that ends in .zip. Or print a first one with {options}; the next "
        "starts at {next}."
    ),
    "list-too-large": N_("The file is larger than the limit of {limit} bytes. Split it."),
    "no-call-numbers": N_(
        "No call number was found. Give one a line, a table with a column of them, or "
        "bibliographic records with class numbers. Try with and without --items."
    ),
    "input-changed": N_("It changed while it was being read. Run the command again."),
    "no-local": N_(
        "The library has no policy to print here. Give its files with --local, or name it with "
        "--institution."
    ),
    "nothing-public": N_(
        "Only classifiers see these classes, so there is nothing to publish. “scopenote check” "
        "says why."
    ),
    "not-found": N_("There is no class {number}."),
    "not-found-near": N_("There is no class {number}. The nearest is {nearest}."),
    "option-unknown": N_(
        "Class {number} has no option {choice}. After #, give an option’s letter, or its place "
        "from 1."
    ),
    "prefix-any-other": N_(
        'In call_numbers, "*" can only be "none", and not “{value}”. State each other prefix '
        "by its name."
    ),
    "prefix-empty": N_("In call_numbers, the prefix “{prefix}” needs a letter or a digit."),
    "prefix-meaning": N_(
        'In call_numbers, the prefix “{prefix}” cannot be “{value}”. Write "plan" if a number of '
        'the plan follows it, "none" for no class, or "class" and a number, as in "class 843".'
    ),
    "prefix-twice": N_(
        "In call_numbers, “{other}” and “{prefix}” are one prefix, since case, accents, spaces "
        "and punctuation do not count. Give it one meaning."
    ),
    "record-too-long": N_(
        "ISO 2709 holds at most 9,999 bytes in a field and 99,999 in a record, and this is longer. "
        "Write .xml or .mrk."
    ),
    "range-empty": N_(
        "No class stands between {first} and {last}. Check --from and --to, and their order."
    ),
    "serve-failed": N_(
        "The server cannot listen on {address} ({cause}). Choose another --host or --port."
    ),
    "catalogue-incomplete": N_(
        "Give both catalogue and catalogue_url: the name of your catalogue’s software, and its "
        "address."
    ),
    "setting-choice": N_("“{value}” is not a choice for {key}. Use one of: {choices}."),
    "setting-folder": N_("The folder {folder}, named in {key}, does not exist."),
    "setting-misspelt": N_("There is no setting “{key}”. Did you mean “{nearest}”?"),
    "setting-type": N_("{key} must be {expected}."),
    "setting-unknown": N_("There is no setting “{key}”. The settings are: {known}."),
    "template": N_("The template fails ({cause})."),
    "unexpected": N_(
        "Scopenote stopped unexpectedly ({cause}). Set SCOPENOTE_DEBUG=1 to see where."
    ),
    "unwritable": N_("It cannot be written ({cause}). Any earlier output is as it was."),
}

# What the standard forbids.
_FORBIDDEN = {
    "backward-span": N_(
        "In {tag}, the span {span} ends before it starts. Swap or correct its ends."
    ),
    "bad-date": N_("In {tag}, ${code} “{date}” is not a date. Write it as yyyymmdd."),
    "end-without-start": N_(
        "In {tag}, $c ends a span that no number starts. Put the first number before it."
    ),
    "history-missing": N_(
        "The tracing of {traced} promises a history note ($w/3 is a), but the record has no 685. "
        "Add one, or code $w/3 as n."
    ),
    "history-untied": N_(
        "A 685 cannot be tied to one of the tracings of {traced}. Give that tracing’s number in "
        "$a or $b."
    ),
    "p-outside-option": N_(
        "A 683 has $p but is not an option. Remove $p, or set the first indicator to 2."
    ),
    "repeated-field": N_("Field {tag} is repeated, which the format forbids. Keep one."),
    "repeated-subfield": N_(
        "In {tag}, ${code} is repeated, which the format forbids. Keep one, and recode the others."
    ),
    "see-also-on-invalid": N_(
        "An invalid number has a 353. Use a 253 to say where the subject went."
    ),
    "table-without-number": N_(
        "In {tag}, $z names a table, but no number follows. Add the number, or remove $z."
    ),
    "undefined-indicator": N_(
        "In {tag}, indicator {position} is “{value}”, which is not defined. Use one of: {allowed}."
    ),
    "undefined-subfield": N_("In {tag}, ${code} is not defined. Use one of: {allowed}."),
}

ERRORS = _UNREADABLE | _FILES | _REQUESTS | _FORBIDDEN

# What misleads readers, or is likely to be a slip.
_DOUBTFUL = {
    "class-here-not-hierarchical": N_(
        "A “Class here” note applies to the classes below it. Set the 680’s first indicator to 1."
    ),
    "conflicting-duplicate": N_(
        "Another record of this class ({other}) gives it a different caption or validity. Make "
        "them agree."
    ),
    "example-wrong": N_(
        "The example {example} is not {base} with a number from {allowed}. Correct the example, or "
        "the instruction."
    ),
    "step-wrong": N_(
        "The step from {base} gives {result}, and not {stated}. Correct the 765, or add the step "
        "that is missing."
    ),
    "extract": N_(
        "Most of the numbers cited in {scheme} are absent ({count}), so this seems to be an "
        "extract and they are not listed. Check the whole scheme to find broken references."
    ),
    "lcc-instruction-type": N_(
        "In LCC, a 683’s first indicator is always 0. Change it from {value}."
    ),
    "local-moved": N_(
        "The library has a note here, but the publisher has moved some or all of this class to "
        "{target}. See whether the note should follow."
    ),
    "local-orphan": N_(
        "The library has a note here, but the publisher has no such class, or no longer uses it. "
        "Move the note, or give the class a caption of your own."
    ),
    "missing-008": N_(
        "The record has no 008, so its number is taken as valid and standard. Add one."
    ),
    "missing-084": N_("The record has no 084, and was read by the rules of “{scheme}”. Add one."),
    "missing-caption": N_("The 153 has no $j. Code the class’s own caption as $j."),
    "reference-invalid": N_(
        "A {tag} sends readers to {target}, which is not in use. Cite the number that replaced it."
    ),
    "reference-missing": N_(
        "A {tag} sends readers to {target}, which is no class. Correct the number, or add the "
        "class."
    ),
    "semi-hierarchical-empty": N_(
        "A semi-hierarchical 680 names no class below this one, so it reaches none. Name one in "
        "$a, or change the first indicator."
    ),
    "stub-record": N_(
        "This record repeats a class that has another ({other}), and adds no note. Move any "
        "tracings there, and delete it."
    ),
    "table-moves": N_(
        "Some changes are in tables: {numbers}. A book is listed only where a loaded Dewey "
        "instruction shows that its number holds one. Other numbers built with them were not "
        "looked for."
    ),
    "translation-differs": N_(
        "The {tag} notes cite different numbers in each language ({numbers}). Make them agree."
    ),
    "translation-missing": N_("The class has no record in the language “{lang}”. Translate it."),
    "footnote-mark": N_(
        "In {tag}, a footnote mark is left in. Remove it, and give its instruction as a note."
    ),
    "force-missing": N_(
        "This kind of Dewey note applies to the classes below it. Set the 680’s first indicator "
        "to 1."
    ),
    "force-unexpected": N_(
        "This kind of Dewey note has no hierarchical force. Set the 680’s first indicator to 0."
    ),
    "option-outside-683": N_(
        "This {tag} reads as an option. In Dewey, an option is a 683 with first indicator 2."
    ),
    "optional-not-coded": N_("A note calls the number optional, but 008/09 is not b. Code it so."),
    "p-names-no-field": N_(
        "In a 683, $p “{value}” names no field that an option could become. Give a tag such as "
        "680 or 253."
    ),
    "table-repeated": N_(
        "In {tag}, $z stands before the end of a span. Give it once, before the first number."
    ),
    "undefined-008-code": N_(
        "008/{position} is “{value}”, which is not defined. Use one of: {allowed}."
    ),
    "vacated-but-valid": N_(
        "A 685 says that the number is vacated, but it is in use. Code 008/08 as d, or trace the "
        "vacated number in a 453."
    ),
    "history-unrelated": N_(
        "The tracing of {traced} promises a history note ($w/3 is a), but no 685 is about it. Add"
        " one, or code $w/3 as n."
    ),
    "history-own-number": N_(
        "A 685 names only the record’s own number, so one end of the move is missing. Give the "
        "other."
    ),
    "old-number-in-a": N_("In a 685, {old} is the old number but stands in $a. Code it as $b."),
    "history-kind": N_(
        "From {old} to {new} is not a move within one hierarchy, in the direction that the 685’s "
        "second indicator says. Correct the number or the indicator."
    ),
    "translation-note-missing": N_(
        "The {tag} “{near}” has no counterpart in the language “{lang}”. Translate it, or remove "
        "it."
    ),
    "translation-untranslated": N_(
        "The {tag} “{near}” is the same in two languages. Translate it."
    ),
    "translation-validity": N_(
        "The number’s validity differs between languages ({values}). Make the 008s agree."
    ),
    "translation-coding": N_(
        "The {tag} “{near}” has other indicators or codes in each language ({values}). Make them "
        "agree."
    ),
    "translation-dates": N_(
        "The {tag} “{near}” has another date or edition in each language ({values}). Make them "
        "agree."
    ),
    "translation-order": N_(
        "The {tag} “{near}” cites its numbers in another order in each language ({values}). See "
        "that each goes with the right topic."
    ),
    "undefined-tag": N_("The format has no field {tag}. Correct the tag."),
}

# What is met in a spreadsheet or a vocabulary.
_PLANS = {
    "cell-no-colour": N_(
        "“{colour}” is no colour that Scopenote knows, so it colours nothing. Give a name such as "
        "green, or a code such as #1f6f5c."
    ),
    "workbook-lossy": N_(
        "A workbook cannot hold {what} (classes: {count}; the first: {first}). MARC holds "
        "everything."
    ),
    "cell-failed": N_(
        "The column “{column}” holds “{fault}” and no value, so that cell was left out. Mend the "
        "formula, or open the workbook and save it again."
    ),
    "collection-skipped": N_(
        "The collection has no label for the public, heads no concept, or has notes that a heading "
        "cannot show. That much was left out."
    ),
    "collections-differ": N_(
        "This table and “{other}” give the same numbers different captions. {decision}. If it is "
        "a collection of its own, give the prefix of its call numbers; if not, make them agree."
    ),
    "collections-mixed": N_(
        "One number has different captions, in rows that the column “{column}” tells apart. If "
        "they are collections, give each the prefix of its call numbers."
    ),
    "column-not-known": N_(
        "Only classifiers see the column “{column}”: {reason}. The line below publishes it. To keep"
        " it for classifiers, end that line with “staff” instead."
    ),
    "concept-skipped": N_(
        "The concept has no notation, and either has no label or belongs to another scheme. It "
        "was left out."
    ),
    "hidden-withheld": N_(
        "Only classifiers see what is hidden or struck out (rows: {rows}; columns: {columns}; other"
        " cells: {cells}). The line below confirms that. To publish what is hidden, end it with "
        "“public” instead."
    ),
    "kind-not-known": N_(
        "Only classifiers see the notes of the kind “{kind}”, which is not known. The line below "
        "publishes them. To keep them for classifiers, end that line with “staff” instead."
    ),
    "marked-withheld": N_(
        "Only classifiers see what a mark for staff introduces (cells: {count}): {near}. The line "
        "below confirms that. If those are no marks, end it with “public” instead."
    ),
    "not-skos": N_(
        "This RDF only looks like SKOS. Its labels, codes and parents were read by their names, "
        "and only classifiers see the rest. Look for a download in SKOS."
    ),
    "number-failed": N_(
        "The column “{column}” holds “{fault}” and no number, so the row was left out. Mend the "
        "formula, or open the workbook and save it again."
    ),
    "notation-missing": N_("The concept has no notation, so it is shown by its caption alone."),
    "notation-repeated": N_(
        "Another concept, {other}, has this notation, so this one is shown by its caption alone."
    ),
    "number-repeated": N_(
        "Row {row} has this number with another caption. That one is kept, and this one becomes "
        "an index term. Correct one of the numbers."
    ),
    "parent-missing": N_("The parent, {parent}, is no class. Correct it, or add its row."),
    "property-not-known": N_(
        "Only classifiers see the property {name}, which is not known (concepts: {count}). The line"
        " below publishes it. To keep it for classifiers, end that line with “staff” instead."
    ),
    "row-too-long": N_(
        "The row has more cells than the header, so they may have shifted, and only classifiers "
        "see it (such rows: {count}). Put quotation marks around a text that holds the separator."
    ),
    "rows-doubtful": N_(
        "Only classifiers see some rows ({count}), since {reason}: {near}. The line below publishes"
        " them. To keep them for classifiers, end that line with “staff” instead."
    ),
    "row-skipped": N_(
        "The row “{near}” has no number and continues no class, so it was left out. If it is a "
        "class, give it a number."
    ),
    "setting-unused": N_(
        "“{name}”, in the setting “{key}”, matches nothing in these files. Correct its spelling, or"
        " remove it."
    ),
    "sheet-skipped": N_(
        "The sheet has no known headings for numbers and captions, and was skipped. If it is part "
        "of the plan, give it the plan’s headings. If not, the line below says so."
    ),
    "table-doubtful": N_(
        "{decision}: {reason}. The line below publishes it. To keep it from the public, end that "
        "line with “staff” instead."
    ),
    "table-skipped": N_(
        "These headings start a table that has no numbers and captions, so it was left out (rows: "
        "{count}). If it is not part of the plan, move it to a sheet of its own."
    ),
    "tree-doubtful": N_(
        "{decision}, but that is in doubt: {reason}. Say what gives the tree: “parents”, “levels”, "
        "“indent”, “numbers”, “counting”, or “flat” for none."
    ),
    "column-of-parents": N_(
        "The cells of the column “{column}” name other classes, which may be their parents. For "
        "now, only classifiers see it."
    ),
    "scheme-doubtful": N_("{decision}, but that is in doubt: {reason}. Say which scheme it is."),
    "columns-guessed": N_(
        "The column “{number}” was taken for the numbers, and “{caption}” for the captions. "
        "Confirm it, or rename them Number and Caption."
    ),
}

WARNINGS = (
    _DOUBTFUL
    | _PLANS
    | {
        "call-numbers-doubtful": N_(
            "The call numbers were taken from “{taken}”, but “{other}” has others. Is that the "
            "one that the books are shelved by?"
        ),
        "call-numbers-unsure": N_(
            "The call numbers were taken from “{taken}”, but “{other}” has others. Name the right "
            "one with --column or --field."
        ),
        "collection-class-unknown": N_(
            "The collection “{collection}” stands for the class {number}, which the plan lacks. "
            "Correct the setting “collections”."
        ),
        "collection-unused": N_(
            "No copy has “{collection}” as its collection, location, type or genre. Correct the "
            "setting “collections”."
        ),
        "none-placed": N_(
            "None of its copies stands in a class of the plan. “scopenote audit” tells why."
        ),
        "rows-shifted": N_(
            "Rows whose cells have moved out of their columns, from this one on: {count}. Their "
            "call numbers were followed, and their titles are not shown."
        ),
        "comment-doubtful": N_(
            "“{near}” was taken for a comment, and left out. If it is part of the note, join it to "
            "the line above; if not, close its bracket and put it after the note."
        ),
        "config-encoding": N_(
            "The file is not UTF-8, and was read as Windows-1252: “{near}”. Save it as UTF-8."
        ),
        "config-misnamed": N_(
            "These settings were not used, since the name must be scopenote.toml. Remove the .txt "
            "that the editor has added."
        ),
        "config-unused": N_(
            "These settings lie beside the input, but were not used. Run the command in their "
            "folder, or name them with --config."
        ),
        "language-assumed": N_(
            "Some texts are of no known language, and SKOS needs one, so they were marked “{lang}”."
            " If that is wrong, give --lang, or put the language in the file’s name, as in "
            "plan.fr.csv."
        ),
        "copies-differ": N_(
            "It seems to be a copy of {other}, but the two disagree, as at {number}. Both were "
            "read. Move the one that is out of date."
        ),
        "field-mended": N_(
            "The line “{near}” was read as field {read}. Write it so, or correct it."
        ),
        "field-not-shown": N_(
            "Field {tag} is not a note, so “{near}” is not shown. Correct the tag, or join the "
            "line to the one above."
        ),
        "fields-run-together": N_(
            "“{near}” starts in the middle of a line, and was read as a new field. Give it a line "
            "of its own."
        ),
        "institution-doubtful": N_(
            "In {tag}, “{near}” may name an institution, so the note is kept from the public. "
            "Write an institution as ‡5 and its code, and a dollar sign as {{dollar}}."
        ),
        "institution-unknown": N_(
            "No note names the institution “{institution}”, so none of the institutions’ notes is "
            "shown. The codes in the records are: {codes}."
        ),
        "line-as-field": N_(
            "The line “{near}” was read as field {tag}. If so, give it indicators and a subfield "
            "code; if not, join it to the line above."
        ),
        "line-as-text": N_(
            "The line “{near}” was read as more of the field above. If so, join it to that line; "
            "if it is field {tag}, give it indicators and a subfield code."
        ),
        "mnemonic-unknown": N_(
            "In {tag}, {near} is no mnemonic that Scopenote knows, and is shown as it is. Type the "
            "character itself, or its code point as in {{U+00E9}}."
        ),
        "subfield-doubtful": N_(
            "In {tag}, “{near}” starts a subfield that this field does not have, so text may be "
            "lost. Correct the code, or write a dollar sign as {{dollar}}."
        ),
        "cycle": N_(
            "These classes are each other’s parents: {numbers}. Correct a 153 $e; meanwhile this "
            "class is shown at the top."
        ),
        "edition-replaced": N_(
            "This record, of edition {old}, gives way to one of edition {new}. Use --edition to "
            "choose."
        ),
        "encoding-guessed": N_(
            "The file is not UTF-8, and was read as Windows-1252. If accents look wrong, name its "
            "encoding with --encoding."
        ),
        "file-skipped": N_("It holds no classification, and was skipped."),
        "font-missing": N_(
            "No font has these characters, so they are printed as code points: {characters}. Put a "
            "font that has them in a folder, and name the folder with --fonts or in the setting "
            "“fonts”."
        ),
        "line-ignored": N_(
            "The line “{near}” belongs to no field, and was left out. Put a comment in square "
            "brackets."
        ),
        "no-scheme": N_(
            "No 084 names the scheme (records: {count}), so numbers follow the generic rules. Add "
            "an 084, or use --scheme."
        ),
        "options-several": N_(
            "The options at {number} are alternatives ({letters}), and all were adopted. Choose "
            "one, as in --adopt {example}."
        ),
        "prefix-class-unknown": N_(
            "In call_numbers, the prefix “{prefix}” stands for the class {number}, which the plan "
            "lacks. Its books get no class. Correct the number, or add the class."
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
)

INFO = {
    "call-numbers-column": N_("The call numbers are taken from the column “{taken}”."),
    "call-numbers-columns": N_(
        "The call numbers are taken from the column “{taken}”, or from “{other}” where that is "
        "empty."
    ),
    "call-numbers-field": N_("The call numbers are taken from the field {taken}."),
    "call-numbers-of-records": N_("The numbers are those of the records, and not of their copies."),
    "column-read": N_("The column “{column}” is read as {meaning}{lang}: {reason}."),
    "config-read": N_("The settings are those of {name}."),
    "config-none": N_("No settings file was used."),
    "header-read": N_("The headings are in row {row}."),
    "levels-read": N_("Classes that the public sees at each level, from the top: {counts}."),
    "mappings-read": N_(
        "The concepts of other schemes that it is mapped to are left out: {count}."
    ),
    "notes-expired": N_("The notes that have expired are left out: {count}."),
    "properties-left-out": N_("These properties hold links or dates, and are left out: {names}."),
    "rows-refused": N_("Rows that are marked as not for the public: {count}."),
    "sheet-read": N_("{decision}: {reason}."),
    "title-read": N_("Its title is “{title}”."),
    "withheld-read": N_("Classes that only classifiers see: {count}."),
    "scheme-read": N_(
        "The numbers follow the rules of: {scheme}. If that is wrong, use --scheme generic."
    ),
}

# The same findings for a row or a concept, in words that need no MARC.
PLAIN = {
    "backward-span": N_("The span {span} ends before it starts. Swap or correct its ends."),
    "conflicting-duplicate": N_(
        "This class has another caption elsewhere ({other}). Make them agree."
    ),
    "cycle": N_(
        "These classes are each other’s parents: {numbers}. Correct one of the parents; meanwhile "
        "this class is shown at the top."
    ),
    "field-too-large": N_("A text is longer than the limit of {limit} characters. Split it."),
    "missing-caption": N_("The class has no caption. Give it one."),
    "no-number": N_("The class has no number. Give it one."),
    "number-too-long": N_("The number is longer than the limit of {limit} characters."),
    "reference-invalid": N_(
        "A note sends readers to {target}, which is not in use. Cite the number that replaced it."
    ),
    "reference-missing": N_(
        "A note sends readers to {target}, which is no class. Correct the number, or add the class."
    ),
    "too-deep": N_("The hierarchy is deeper than the limit of {limit} levels. Check the parents."),
    "translation-missing": N_("The class has no caption in the language “{lang}”. Translate it."),
    "translation-note-missing": N_(
        "The note “{near}” has no counterpart in the language “{lang}”. Translate it, or remove it."
    ),
}

OPEN_ELSEWHERE = N_("it seems to be open in another program: close it, and try again")
SYSTEM_CAUSES = {
    errno.EACCES: N_("permission is denied"),
    errno.EADDRINUSE: N_("the address is in use"),
    errno.EISDIR: N_("it is a folder"),
    errno.ENOENT: N_("there is no such file or folder"),
    errno.ENOSPC: N_("the disk is full"),
    errno.ENOTDIR: N_("it is not a folder"),
    errno.EROFS: N_("the disk is read-only"),
}
