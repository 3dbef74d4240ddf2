export const grooved = (lens = {}, rest = {}) => ({
  name: 'grooved',
  wavelength: '10 mm',
  lens: {
    type: 'grooved',
    focalLength: '158 mm',
    diameter: '158 mm',
    levels: 4,
    material: { permittivity: 2.56, lossTangent: 0.0005 },
    base: '3 mm',
    mount: 'none',
    ...lens,
  },
  ...rest,
})

export const perforated = (lens = {}, rest = {}) => ({
  name: 'perforated',
  wavelength: '10 mm',
  lens: {
    type: 'perforated',
    focalLength: '40 mm',
    diameter: '56 mm',
    material: { permittivity: 5.8, lossTangent: 0.002 },
    thickness: '9 mm',
    holes: { pitch: '1.3 mm' },
    mount: 'none',
    ...lens,
  },
  ...rest,
})

/** The volume of `grooved`, ring by ring. */
export function steppedVolume({ levels = 4, order = 1 } = {}) {
  const area = (i) => Math.PI * Math.min(79 ** 2, (158 + (10 * i) / levels) ** 2 - 158 ** 2)
  const height = (i) => 3 + ((levels * order - 1 - ((i - 1) % (levels * order))) * 10) / (levels * 0.6)
  return Array.from({ length: 2 * levels }, (_, n) => (area(n + 1) - area(n)) * height(n + 1)).reduce((a, b) => a + b)
}
