DATE_FORMAT = "d M Y"
DATETIME_FORMAT = "d M Y H:i T"
TIME_FORMAT = "H:i"
DATE_INPUT_FORMATS = ["%Y-%m-%d", "%d %b %Y", "%d.%m.%Y"]
FIRST_DAY_OF_WEEK = 1
