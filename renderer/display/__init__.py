"""From a schedule to what one reader is shown. Private.

Each part stands on those before it, so hold the least that will do:

    Reader       the schedule, the settings, the audience and the language
    Links        a class's number and caption, to point to it
    Notes        a class's own notes, as sentences
    Inheritance  the notes that apply to it from above
    Entries      all of these together, as the plain data of `entry.py`

`View` is their public face.
"""
