"""Every guess about the columns of a table. `planner` makes them in order, and ends in a `TablePlan`."""
