# Sixteen patches, each under a small ball that fills its cell and holds the grating lobes down
name: refractive-spheres
frequency: 30 GHz
lens:
  type: refractive
  form: sphere
  diameter: 18.9 mm
  material: PTFE
feed: { type: patch }
array:
  lattice: rectangular
  rows: 4
  columns: 4
  pitch: 19 mm
  network: none # remove this line for a feed board and a foam spacer
