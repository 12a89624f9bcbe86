"""Records as lines of text, which people type or paste, with the slips that people make.

`lines` finds where each record ends, `line_start` what each line starts with, `typed_record`
which lines are fields, and `subfields` where each field is cut.
"""
