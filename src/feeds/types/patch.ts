import { materialField, materialOf } from '../../catalog/materials.ts'
import { ONE } from '../../geometry/complex.ts'
import { decimal } from '../../spec/text.ts'
import { mouthRadiator, samplesAcross } from '../aperture.ts'
import { defineFeed } from '../feed.ts'
import { wavenumberOf } from '../illumination.ts'

/** The two radiating slots of a half-wave patch over its ground (Balanis, Antenna Theory, chapter 14). */
export const patch = defineFeed({
  type: 'patch',
  shape: {
    material: materialField().prefault('RO4003C').describe("The patch's laminate, which sets its size and beamwidth."),
  },
  defaultGround: (wavelengthMm) => 1.5 * wavelengthMm,
  model({ material }, { wavelengthMm }) {
    const { permittivity } = materialOf(material)
    const widthMm = wavelengthMm / Math.sqrt(2 * (permittivity + 1))
    const heightMm = wavelengthMm / (2 * Math.sqrt(permittivity))
    const alongY = [-heightMm / 2, heightMm / 2].map((at) => ({ at, value: ONE }))
    return {
      label: `patch, about ${decimal(widthMm, 2)} × ${decimal(heightMm, 2)} mm, taken as matched and lossless`,
      mouth: { widthMm, heightMm },
      radiatorAt(frequencyGhz) {
        const k = wavenumberOf(frequencyGhz)
        return mouthRadiator({ alongX: samplesAcross(widthMm, k, () => ONE), alongY, admittance: 0 }, k)
      },
    }
  },
})
