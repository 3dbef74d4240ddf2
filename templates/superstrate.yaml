# A dense disc half a wave above a ground plane: the rival of a one-zone plate
name: superstrate
frequency: 30 GHz
lens:
  type: superstrate
  focalLength: 5 mm # the gap; the gain is sensitive to it
  diameter: 28.2 mm # the area of a 25 mm square
  material: { permittivity: 10, lossTangent: 0.002 } # or a name, such as alumina or TMM10
  # thickness: 0.79 mm # by default a quarter of a wave in the material
feed:
  type: waveguide
  size: WR28
  groundPlane: infinite # or its diameter; without one, nothing resonates
