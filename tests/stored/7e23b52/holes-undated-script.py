import ordlib  # version 0.3.0, with NumPy 2.4.6 and SciPy 1.17.1

series = ordlib.read_series('holes-undated-series.csv')[0]
analysis = ordlib.analyze(series, kind='levels', skip_gaps=False, dim=4, method='pooled', seed=0, horizon=1)
print(analysis)
