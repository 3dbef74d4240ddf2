/** That of package.json, for formats that must name the program that wrote them. */
export const VERSION = '0.1.0'
