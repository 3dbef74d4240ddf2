# A fly's eye: grooved lenslets that fill a focal plane, each with its own detector
name: lenslets-flys-eye
frequency: 60 GHz
lens:
  type: grooved
  focalLength: 30 mm
  diameter: 37 mm # the diagonal of a cell, or more
  levels: 4
  material: { name: Resin, permittivity: 2.7, lossTangent: 0.01, density: 1.2 } # use your resin's measured values
feed: { type: cosine } # a detector's place
array: { lattice: rectangular, rows: 2, columns: 2, pitch: 25 mm, overlap: cells }
analysis:
  receiving: { tilts: [5 deg] }
process: sla
