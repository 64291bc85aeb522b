"""The motor of a ball screw, a belt or a rack."""
