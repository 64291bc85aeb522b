"""Sheet + catalogue → result. `service` is the way in; each kind of sheet is a package named in `kinds.py`."""
