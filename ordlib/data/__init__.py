"""A file, Yahoo or an example becomes a TimeSeries, and a TimeSeries becomes steps with notes."""
