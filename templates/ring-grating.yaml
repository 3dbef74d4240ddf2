# Fine rings of one depth whose width sets the delay, for a resin printer
name: ring-grating
frequency: 30 GHz
lens:
  type: ring-grating
  diameter: 120 mm
  focalRatio: 1
  levels: 4
  material: { name: Resin, permittivity: 2.7, lossTangent: 0.01, density: 1.2 } # use your resin's measured values
  # pitch, depth and base are chosen for you unless you give them
  phaseTolerance: 15 deg # what a resin printer can hold; the budget counts its cost
feed: { type: cosine, edgeTaper: 10 dB }
process: sla
