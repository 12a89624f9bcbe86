"""MARC records, from bytes and back. Private.

MARC is the format in which libraries exchange data. A *record* is a list of *fields*. A field has
a three-digit *tag*, two one-character *indicators*, and *subfields*, each with a one-character
code. On one line, with `#` for a blank indicator and `$` before each code:

    680 1#$iClass here$tlighthouse keepers

The fields before 010 are *control fields*, which have a value and no subfields. The *leader* opens
the record, and says what type of record it is.
"""
