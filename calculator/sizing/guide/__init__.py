"""What rails and ball bushings share: one sheet layout, one solver, one set of rules."""
