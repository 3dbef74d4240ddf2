# Half a Luneburg lens on a ground plane, which has the aperture of the whole at half the height
name: luneburg-hemisphere
frequency: 20 GHz
lens:
  type: luneburg
  form: hemisphere
  diameter: 150 mm
  shells: 6
  beams: [45 deg, 60 deg] # from the plane's normal; the first is analysed
feed: { type: waveguide, size: WR42, polarisation: y }
