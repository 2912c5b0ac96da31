import ordlib  # version 0.3.0, with NumPy 2.4.6 and SciPy 1.17.1

series = ordlib.read_series('paper-series.csv')[0]
analysis = ordlib.analyze(series, kind='prices', skip_gaps=False, dim=4, method='paper', seed=0, kind_guessed=True, horizon=1)
print(analysis)
