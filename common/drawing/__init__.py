"""Dimensioned drawings. A `View` holds one in mm; `svg` writes it as SVG and `dxf` as DXF.

Figures that are not to scale draw straight on a `Canvas`, with the same `dimension` lines.
"""
