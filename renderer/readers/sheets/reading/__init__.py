"""Every decision about a sheet, in the order in which they are taken.

    separators   what parts the cells of a text file
    tables       where each table is, and its header
    columns      what each column holds, and who sees it (with `headings`, `level_columns`,
                 `text_columns`, `flags`, `column_marks` and `stated_columns`)
    lines        what each row is: a class, more of the one above, or a band; and who sees it
                 (with `audiences`, `screening`, `bands` and `table_end`)
    joining      which tables belong to the plan (with `table_names`)
    trees        what gives the tree (with `tree_sources` and `tree_evidence`)
    orders       the order of the classes
    titles       what the plan is called

`../../thresholds.py` says how much evidence is enough. `decisions` is the data that they fill in,
and `report` puts it into words. `marks` knows a mark for staff, wherever it stands.
"""
