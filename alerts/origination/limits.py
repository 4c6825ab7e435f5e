"""How much a draft may hold. The rules' own limits are tighter, and are checked by `checks`."""

MAX_TEXT_LENGTH = 4000  # about twice what can be said in 120 seconds
MAX_BLANK_LENGTH = 300
MAX_PRONUNCIATIONS = 30  # for one alert, in each language
MAX_PRONUNCIATION_LENGTH = 80
MAX_REASON_LENGTH = 1000
MAX_DRAFT_LOCATIONS = 300  # Texas has 254 counties
