/**
 * Adds the field of tangential point currents at the origin to `out`: Ex, Ey, Ez, Hx, Hy, Hz at (x, y, z).
 * `moments` holds Jx, Jy, Mx, My, each as a real and an imaginary part.
 */
export function addDipoleField(
  wavenumber: number,
  moments: ArrayLike<number>,
  x: number,
  y: number,
  z: number,
  out: Float64Array,
): void {
  const r = Math.sqrt(x * x + y * y + z * z)
  const ux = x / r
  const uy = y / r
  const uz = z / r
  const q = 1 / (wavenumber * r)
  // g = −jk·e^{−jkr}/4πr multiplies 1 − q² − jq along the current, 3q² − 1 + 3jq along r, and 1 − jq in the curl.
  const size = wavenumber / (4 * Math.PI * r)
  const gRe = -size * Math.sin(wavenumber * r)
  const gIm = -size * Math.cos(wavenumber * r)
  const aRe = gRe * (1 - q * q) + gIm * q
  const aIm = gIm * (1 - q * q) - gRe * q
  const bRe = gRe * (3 * q * q - 1) - 3 * gIm * q
  const bIm = gIm * (3 * q * q - 1) + 3 * gRe * q
  for (let magnetic = 0; magnetic < 2; magnetic++) {
    const xRe = moments[4 * magnetic]
    const xIm = moments[4 * magnetic + 1]
    const yRe = moments[4 * magnetic + 2]
    const yIm = moments[4 * magnetic + 3]
    const own = 6 * magnetic
    const dual = 6 - own
    const dotRe = ux * xRe + uy * yRe
    const dotIm = ux * xIm + uy * yIm
    const radialRe = bRe * dotRe - bIm * dotIm
    const radialIm = bRe * dotIm + bIm * dotRe
    out[own] += aRe * xRe - aIm * xIm + radialRe * ux
    out[own + 1] += aRe * xIm + aIm * xRe + radialIm * ux
    out[own + 2] += aRe * yRe - aIm * yIm + radialRe * uy
    out[own + 3] += aRe * yIm + aIm * yRe + radialIm * uy
    out[own + 4] += radialRe * uz
    out[own + 5] += radialIm * uz
    const sign = 2 * magnetic - 1
    const cRe = sign * (gRe + gIm * q)
    const cIm = sign * (gIm - gRe * q)
    const pxRe = cRe * xRe - cIm * xIm
    const pxIm = cRe * xIm + cIm * xRe
    const pyRe = cRe * yRe - cIm * yIm
    const pyIm = cRe * yIm + cIm * yRe
    out[dual] += pyRe * uz
    out[dual + 1] += pyIm * uz
    out[dual + 2] -= pxRe * uz
    out[dual + 3] -= pxIm * uz
    out[dual + 4] += pxRe * uy - pyRe * ux
    out[dual + 5] += pxIm * uy - pyIm * ux
  }
}
