# A smooth, blazed 77 GHz lens for a lathe, with a quarter-wave matching sheet
name: grooved-blazed
frequency: 77 GHz
lens:
  type: grooved
  diameter: 60 mm
  focalLength: 50 mm
  levels: smooth
  material: HDPE
  base: 2 mm
  thicknessCorrection: true
  matchingLayer: ideal # the square root of the lens's permittivity; or { material: … }
feed: { type: horn }
process: cnc-fine
