"""What ball splines and rotary bushings share: one or two nuts on a single shaft. "Nut" also means a bushing."""
