"""The message ids under which release 1.1 kept each word list. Never change one.

A library's own translation may still give a list under such an id, between bars:

    msgid "the|a|an"
    msgstr "der|die|das"
"""

MESSAGE_IDS = {
    "headings.parent": "parent|broader|parent code|parent number|broader class",
    "headings.level": "level|depth|hierarchical structure",
    "headings.see-also": "see also|related",
    "headings.excludes": "excludes|exclusion|excluding|does not include",
    "headings.see": "see|class elsewhere",
    "headings.instruction": "instruction|editorial note",
    "headings.history": "history|history note|change note",
    "headings.index": "index term|keyword|key word|alt label|synonym",
    "headings.examples": "example",
    "headings.includes": "includes|inclusion|including",
    "headings.scope": "scope|scope note|definition|public note",
    "headings.kind": "kind|type|note type|element type|kind of note|type of note",
    "headings.text": "text|note text|note|description",
    "headings.caption": "caption|heading|title|label|name|pref label",
    "headings.number": (
        "number|call number|class number|class mark|shelf mark|code|notation|dewey|ddc|lcc"
    ),
    "headings.uri": "uri",
    "sheets.misleading": (
        "staff|internal|private|confidential|draft|old|former|previous|count|of copy|bar"
    ),
    "sheets.book-titles": "title|name",
    "sheets.totals": "total|totals|sum|grand total|subtotal",
    "citations.cues": ("see|see also|cf|class|classes|number|division|group|section|subclass|code"),
    "citations.weak-cues": "in|at|under|and|or",
    "citations.here": "here",
    "citations.units": "%|kg|km|cm|mm|pages|years|people|million|billion",
    "notes.referring": "see|cf|class|classed|do not use|use|prefer|compare",
    "notes.joining": "and|or|in|to|at|from|also|including|e.g.",
    "dewey.standard-subdivisions": "standard subdivision",
    "dewey.class-here": "Class here",
    "dewey.with-force": ("Former heading|Variant name|Former name|Definition|Scope|General aspect"),
    "dewey.without-force": "Including|Contains|Example|Common name",
    "dewey.option": "Option|If Option|Optional number",
    "dewey.optional-number": "Optional number",
    "index.articles": "the|a|an",
    "search.word-forms": (
        "books|boxes|butterfly|butterflies|horse|cooked|cooking|baked|baking|"
        "running|swimming|mapping|stopped|knitting|studied|quickly"
    ),
}
