// C's %f, %e and %g, digit for digit. JavaScript's own formats are exact too, but they round a tie up where C
// rounds it to even, and stop at 100 digits; those cases are worked out in big integers. Signs are the caller's.

const NATIVE_DIGITS = 100;
/** No double has a digit other than zero this far after the point. */
const ALL_DIGITS = 1100;

const isTie = (magnitude: number, places: number): boolean => (magnitude * 2 ** (places + 1)) % 2 === 1;

/** The digits of `magnitude` times ten to the power `places`, rounded to the nearest even. */
function scaledDigits(magnitude: number, places: number): string {
  if (places > ALL_DIGITS) return scaledDigits(magnitude, ALL_DIGITS) + '0'.repeat(places - ALL_DIGITS);
  let whole = magnitude;
  let divisor = places < 0 ? 10n ** BigInt(-places) : 1n;
  for (; !Number.isInteger(whole); whole *= 2) divisor *= 2n;
  const scaled = BigInt(whole) * 10n ** BigInt(Math.max(places, 0));
  const quotient = scaled / divisor;
  const excess = (scaled % divisor) * 2n - divisor;
  return String(excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient);
}

const withPoint = (digits: string, places: number): string =>
  places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;

export function fixedNotation(magnitude: number, places: number): string {
  if (magnitude < 1e21 && places <= NATIVE_DIGITS && !isTie(magnitude, places))
    return magnitude.toFixed(places);
  return withPoint(scaledDigits(magnitude, places).padStart(places + 1, '0'), places);
}

export function exponentNotation(magnitude: number, places: number): string {
  const [native = '', power = ''] = magnitude.toExponential(Math.min(places, NATIVE_DIGITS)).split('e');
  const shift = places - Number(power);
  const exact = places <= NATIVE_DIGITS && !isTie(magnitude, shift);
  const mantissa = exact ? native : withPoint(scaledDigits(magnitude, shift).padEnd(places + 1, '0'), places);
  return `${mantissa}e${power.charAt(0)}${power.slice(1).padStart(2, '0')}`;
}

function withoutTrailingZeros(digits: string): string {
  if (!digits.includes('.')) return digits;
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, digits[end - 1] === '.' ? end - 1 : end);
}

/** `digits` counts significant digits; `keepZeros` is C's `#` flag. */
export function generalNotation(magnitude: number, digits: number, keepZeros = false): string {
  const native = magnitude >= 1e-4 && digits <= NATIVE_DIGITS ? magnitude.toPrecision(digits) : 'e';
  const point = native.indexOf('.');
  if (!native.includes('e') && !isTie(magnitude, point < 0 ? 0 : native.length - point - 1))
    return keepZeros ? native : withoutTrailingZeros(native);
  const [mantissa = '', power = ''] = exponentNotation(magnitude, digits - 1).split('e');
  const exponent = Number(power);
  const scientific = exponent < -4 || exponent >= digits;
  const body = scientific ? mantissa : fixedNotation(magnitude, digits - 1 - exponent);
  return (keepZeros ? body : withoutTrailingZeros(body)) + (scientific ? `e${power}` : '');
}

export const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);
