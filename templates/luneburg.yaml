# A Luneburg sphere of nested shells, with the places of the feeds for three beams
name: luneburg
frequency: 24 GHz
lens:
  type: luneburg
  construction: shells # or sheets, or lattice
  diameter: 75 mm
  shells: 4 # of ideal permittivity; or list the materials that you can buy
  beams: [0 deg, 20 deg, { theta: 40 deg, phi: 90 deg }]
feed: { type: waveguide, size: WR42 }
