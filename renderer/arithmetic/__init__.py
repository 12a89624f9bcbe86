"""The arithmetic of numbers: Dewey's add instructions, and LCC's tables. Private.

A schedule does not list every number. It says how to build more: "add to base number 338.17 the
numbers following 63 in 633-638" makes 338.17318 from 633.18.
"""
