# Two printed plates a quarter wave apart, which pass more than one does
name: layered
frequency: 30 GHz
lens:
  type: layered
  layout: double # or enhanced, or four-layer
  focalLength: 37.5 mm # to the plate nearest the feed
  zones: 4 # half-wave zones on each plate; or diameter
  spacing: 0.25 lambda # from copper to copper
  spacer: frame # round the rim; or foam, a whole sheet
  substrate: { material: FR4, thickness: 0.127 mm }
feed: { type: waveguide, size: WR28 }
