"""`scopenote app`: a local web page that leads from a file to a published plan. Private.

`files` knows where a plan lies, `work` reads and builds it in other processes, and `pages` shows
it. Every choice is written to `scopenote.toml`, and comes back by being read from there.
"""
