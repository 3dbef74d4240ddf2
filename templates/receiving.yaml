# Dielectric rings that focus a plane wave to a spot under half a wavelength, with its field maps
name: receiving
wavelength: 10 mm
lens:
  type: dielectric-rings
  focalLength: 1 lambda
  zones: 7
  material: { permittivity: 4, lossTangent: 0.001 }
  carrier: { material: Rohacell 31, thickness: 1 mm }
feed: { type: waveguide }
analysis:
  receiving: true # maps along the axis and in the focal plane; auto takes full-wave for so short a focus
