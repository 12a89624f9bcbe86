"""What a catalogue exports: a list, a table or bibliographic records, read as copies.

    opening.py    tells records from a table, and gives a table's rows
    headings.py   what a heading says of its column
    columns.py    which column holds what. All guessing about a table is done there
    rows.py       makes a copy of each row
    fields.py     where each catalogue puts a copy in a record, and which of those a file uses
    records.py    makes a copy of each such field

An export may have a million copies, so it is read as a stream. The guesses look at its start.
"""
