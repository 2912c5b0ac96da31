"""A TimeSeries -> unbroken runs of corrected steps, with a file for each correction. `correcting` joins them."""
