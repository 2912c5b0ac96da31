"""Sources of data: a file, Yahoo or a bundled example becomes a TimeSeries, with notes on how it was read."""
