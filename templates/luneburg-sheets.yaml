# A Luneburg sphere stacked from discs of one plastic, whose drilled holes grade the permittivity
name: luneburg-sheets
frequency: 15 GHz
lens:
  type: luneburg
  construction: sheets
  diameter: 70 mm
  material: HDPE
  sheetThickness: 11.5 mm
  drills: metric # or a list of your own
feed: { type: waveguide, size: WR62 }
