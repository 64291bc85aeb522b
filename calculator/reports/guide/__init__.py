"""The figures and tables that rails and bushings share."""
