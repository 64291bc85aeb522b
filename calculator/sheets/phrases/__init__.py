"""What people know, in place of the value that a field asks for: “1 m/s²” for a ramp time, “C7” for a deviation.

The sheet holds the value, and its section's `as_typed` the phrase, so that the value follows when others change.
An empty phrase stands for an empty field whose value is proposed.
"""
