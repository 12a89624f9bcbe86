"""A plan as the app shows it: her rows, how they were read, the tree, and what is in doubt.

Like `checks`, this only reports. Each answer that it offers is a few edits of the settings.
"""
