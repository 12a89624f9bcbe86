"""How much input is accepted. Each limit is far above real use. Private."""

MEGABYTE = 1_000_000

RECORD_BYTES = 4_000_000  # ISO 2709 itself stops at 99,999
FIELD_CHARACTERS = 200_000
NUMBER_CHARACTERS = 500
ARCHIVE_DEPTH = 3
HIERARCHY_DEPTH = 250
UNPACKED_BYTES = 20_000_000_000  # RVK's dump is 1.5 GB
# MARCXML packs about 20 to 1. Past the allowance, ten times that ratio is a bomb.
UNPACKED_RATIO = 200
UNPACKED_ALLOWANCE = 5_000_000
LIST_BYTES = 100_000_000  # a table that is read whole: a plan, or an export in a workbook
EXPORT_BYTES = 500_000_000  # an export in CSV, which is read as a stream: two million copies
QUERY_CHARACTERS = 200
QUERIES_AT_ONCE = 100  # the call numbers of one request to the server
TRIED_AT_ONCE = 2000  # and of one list in the app's Preview
SEARCH_CHARACTERS = 1000
GUIDE_CLASSES = 12_000
SIGNS = 2000
POSTER_CLASSES = 300  # at the top
UPLOAD_BYTES = 200_000_000  # in the app; a larger file can be named on the command line
FORM_BYTES = 500_000  # what a request of the app may hold, beside its files
LOGO_BYTES = 5_000_000
LOGO_PIXELS = 8000  # along either side
PLAN_BYTES = 1_000_000_000  # a vocabulary, or a workbook once unpacked, is read whole
WORKBOOK_CELLS = 20_000_000
CACHE_BYTES = 2_000_000_000
CACHE_FILES = 100
CACHED_CLASSES = 5000  # fewer are read about as soon as a store is opened
