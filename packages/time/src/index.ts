export { type CivilTime, type Instant, now, type TimeZone, toCivil, type ZoneState } from './calendar';
export { strftime } from './strftime';
export { type ParsedTime, strptime } from './strptime';
export { zoneOf } from './zones';
