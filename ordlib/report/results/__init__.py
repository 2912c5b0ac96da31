"""The sentences of the results of `ordlib.inference`. Each claim has one function, which every outlet calls."""
