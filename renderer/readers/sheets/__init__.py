"""Spreadsheets: CSV, XLSX, XLS and ODS. They are read in three steps.

1. `grids/` gives the cells as their author sees them.
2. `reading/` decides what they mean, and keeps each decision as data. All guessing is done there.
3. `drafts.py` makes classes of a grid under its reading, and guesses nothing.
"""
