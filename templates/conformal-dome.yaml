# A grooved shell on a spherical cap: a radome that is its own lens
name: conformal-dome
frequency: 30 GHz
lens:
  type: conformal-grooved
  surface: sphere # or cone, paraboloid or cylinder
  diameter: 100 mm
  height: 15 mm
  focalLength: 70 mm
  levels: 4
  material: Rexolite
feed: { type: cosine, edgeTaper: 10 dB }
