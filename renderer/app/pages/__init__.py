"""The five steps, each a module with its routes. Their templates are in `templates/app`.

A page is always drawn whole, here. The script only posts forms, and swaps in what has changed.
"""
