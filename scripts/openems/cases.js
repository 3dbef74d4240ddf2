// The antennas whose openEMS results are stored in results.json.
const grooved = (diameter, focalLength, lens, feed) => ({
  wavelength: '10 mm',
  lens: {
    type: 'grooved',
    diameter: `${diameter} mm`,
    focalLength: `${focalLength} mm`,
    levels: 4,
    material: { permittivity: 2.6, lossTangent: 0.0005 },
    base: '3 mm',
    flatSide: 'feed',
    mount: 'none',
    ...lens,
  },
  feed,
})

const COSINE = { type: 'cosine', edgeTaper: '10 dB' }
const WAVEGUIDE = { type: 'waveguide', size: 'WR28' }

export const SPECS = {
  'grooved-short': grooved(60, 30, {}, WAVEGUIDE),
  'grooved-middle': grooved(70, 52.5, { flatSide: 'sky' }, COSINE),
  'grooved-long': grooved(80, 80, {}, COSINE),
  superstrate: {
    wavelength: '10 mm',
    lens: {
      type: 'superstrate',
      focalLength: '5 mm',
      diameter: '28.2 mm',
      material: { permittivity: 10, lossTangent: 0.002 },
    },
    feed: { ...WAVEGUIDE, groundPlane: '40 mm' },
  },
  'bare-plate': {
    wavelength: '10 mm',
    lens: { type: 'printed', focalLength: '37.5 mm', zones: 10, substrate: 'none', mount: 'none' },
    feed: WAVEGUIDE,
  },
}

/** The cell at the patch's edges, in millimetres. */
export const PATCH_CELLS = { patch: 0.07, 'patch-fine': 0.035 }
