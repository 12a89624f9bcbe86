"""Writes a schedule back out as data: MARC 21 Classification records, SKOS or a workbook. Private.

It is not called `convert`, since that is the name of a public function.
"""
