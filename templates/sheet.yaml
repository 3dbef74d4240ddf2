# Rings and spokes, cut from sheet metal in one piece
name: sheet
frequency: 30 GHz
lens:
  type: sheet
  focalLength: 37.5 mm
  zones: 10
  metal: aluminium # or brass, copper, stainless steel
  thickness: 0.5 mm
  spokes: { count: 4, width: 1.2 mm, turn: 45 deg } # or none
feed: { type: waveguide, size: WR28 }
process: { preset: laser, kerf: 0.15 mm } # or waterjet
