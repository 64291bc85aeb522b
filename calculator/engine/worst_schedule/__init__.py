"""An upper bound of the mean load under part-time loads whose timing is not known. The method is ours.

With load i on for the share qi, the worst mean of the damage D over all schedules is a linear programme. Give each load
any price u (a dual variable). Whatever the schedule, its mean of D − u·x is at most the largest D − u·x of any on/off
set x, and its mean of u·x is u·q. So `q·u + max(D − u·x)` is never below the worst mean.

`sets` works that out. `single`, `simplex` and `descent` look for prices that make it small, so an early stop is safe.
`bound` chooses among them.
"""
