# Sixteen overlapping perforated lenses drilled in one sheet, after Minin and Minin, section 3.4.2
name: array-4x4-perforated
frequency: 30 GHz
lens:
  type: perforated
  diameter: 6.35 lambda
  focalLength: 1.5 lambda
  levels: 4
  material: TMM6 # the book's has a permittivity of 5.8
  # thickness: 0.9 lambda # the book's; by default the least that leaves webs which the shop can make
feed: { type: patch }
array:
  lattice: triangular
  rows: 4
  columns: 4
  pitch: 5.5 lambda # √3/2 of a diameter leaves no gap between three lenses
  network:
    substrate: { material: RO4003C, thickness: 0.010 in }
    patch: { coupling: aperture }
