"""A library's copies: placed in their classes, counted and audited. Private.

exports.py        reads the files of the `holdings` setting, and places each copy
placing.py        the class of one copy, by its collection or its call number
stock.py          what each class holds, for the displays
only_held.py      a schedule without its empty classes
auditing.py       the audit, whose data is in `report.py`
prefixes.py       the prefixes that the copies have, and what we propose for each
findings.py       the copies to mend
call_numbers.py   an export as a plain list, for `lookup` and the worklist
"""
