from ordlib.data.reading.spelling.words import unique_names as unique_names
