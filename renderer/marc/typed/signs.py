"""The signs that typed records are written with, as pieces of regular expressions."""

BLANKS = r"#␣_\\^"  # for a blank indicator; goes between square brackets
DELIMITERS = "$‡ǂ|"  # likewise
DELIMITER = rf"(?:\$\$|[{DELIMITERS}])"
# A delimiter and a subfield code. Koha's delimiter is an underscore, which is also a blank.
SUBFIELD_CODE = rf"(?:{DELIMITER}\w|_[a-z]|_\d[^\s{DELIMITERS}]*(?:$|\s+_))"
