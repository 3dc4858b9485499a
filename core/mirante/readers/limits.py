"""How much input is accepted. 30 years of 15-minute rows for 30 areas stay well within it."""

MEGABYTE = 2**20

MAX_FILE_BYTES = 4096 * MEGABYTE
MAX_TOTAL_BYTES = 6144 * MEGABYTE
MAX_WORKBOOK_BYTES = 3072 * MEGABYTE
MAX_JSON_BYTES = 1024 * MEGABYTE
# Real tables pack to a twentieth at best. Past the free allowance, far more is not data.
MAX_SWELLING, FREE_SWELLING_BYTES = 100, 16 * MEGABYTE
MAX_ENTRIES = 20_000
MAX_ZIP_DEPTH = 3
MAX_FOLDER_DEPTH = 3
MAX_COLUMNS = 500
MAX_SPAN_YEARS = 60
MAX_INTERVALS = 150_000_000
FIRST_YEAR, LAST_YEAR = 1900, 2199
