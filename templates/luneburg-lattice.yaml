# A Luneburg sphere printed in one piece, as an open lattice of struts that thin toward the surface
name: luneburg-lattice
frequency: 15 GHz
lens:
  type: luneburg
  construction: lattice
  diameter: 100 mm
  material: { name: Resin, permittivity: 2.8, lossTangent: 0.02, density: 1.18 } # measure your own
  # pitch: 5 mm    by default about a quarter of a wave
feed: { type: waveguide, size: WR62 }
process: sla # or fdm
